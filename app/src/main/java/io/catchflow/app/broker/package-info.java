/**
 * The broker that a command uses: an outside cluster, or one inside the process with its folder.
 */
@NullMarked
package io.catchflow.app.broker;

import org.jspecify.annotations.NullMarked;
