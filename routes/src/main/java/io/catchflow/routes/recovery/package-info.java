/** Sending input again with its first time: from a backup, or after it was rejected. */
@NullMarked
package io.catchflow.routes.recovery;

import org.jspecify.annotations.NullMarked;
