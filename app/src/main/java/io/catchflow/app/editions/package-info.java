/** Writes an export whole, with its input and settings, and works one out again from them. */
@NullMarked
package io.catchflow.app.editions;

import org.jspecify.annotations.NullMarked;
