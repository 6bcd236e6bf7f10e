/** The files by which an export describes itself and holds its input. */
@NullMarked
package io.catchflow.readers.editions;

import org.jspecify.annotations.NullMarked;
