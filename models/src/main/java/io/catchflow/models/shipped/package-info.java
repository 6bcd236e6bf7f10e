/** The form of the tables of derived figures that ship with Catchflow. */
@ApiStatus.Internal
@NullMarked
package io.catchflow.models.shipped;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
