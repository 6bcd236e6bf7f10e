/** The command line. */
@NullMarked
package io.catchflow.app.cli;

import org.jspecify.annotations.NullMarked;
