/** A folder from which files are taken once they are fully written, and filed as done or failed. */
@NullMarked
package io.catchflow.app.inbox;

import org.jspecify.annotations.NullMarked;
