/** Areas' boundaries, from GeoJSON and on the wire. */
@NullMarked
package io.catchflow.processors.geometry;

import org.jspecify.annotations.NullMarked;
