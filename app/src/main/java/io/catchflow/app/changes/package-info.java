/** Compares today's results with an earlier export. */
@NullMarked
package io.catchflow.app.changes;

import org.jspecify.annotations.NullMarked;
