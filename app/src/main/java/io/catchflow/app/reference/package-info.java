/** The command {@code reference-points}. */
@NullMarked
package io.catchflow.app.reference;

import org.jspecify.annotations.NullMarked;
