/** The command {@code reference-points}. */
@NullMarked
package io.catchflow.studies.reference;

import org.jspecify.annotations.NullMarked;
