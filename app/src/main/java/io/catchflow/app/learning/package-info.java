/** The flags and files of {@code train} and {@code evaluate}, made into the work of the studies. */
@NullMarked
package io.catchflow.app.learning;

import org.jspecify.annotations.NullMarked;
