/** The entry point, a class for each command, and the flags and servers that commands share. */
@NullMarked
package io.catchflow.app.cli;

import org.jspecify.annotations.NullMarked;
