/** The flags on how tables are read, and what a command says of them. */
@NullMarked
package io.catchflow.app.input;

import org.jspecify.annotations.NullMarked;
