/** The kinds of input, each with its columns and the rules that make a row a valid record. */
@NullMarked
package io.catchflow.processors.kinds;

import org.jspecify.annotations.NullMarked;
