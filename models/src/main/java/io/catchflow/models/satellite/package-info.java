/** Primary production from satellite pixels, and its census over an area and a year. */
@NullMarked
package io.catchflow.models.satellite;

import org.jspecify.annotations.NullMarked;
