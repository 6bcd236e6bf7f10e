/** The files that a command is given: the flags on how they are read, and their publishing. */
@NullMarked
package io.catchflow.app.input;

import org.jspecify.annotations.NullMarked;
