/** CF grids as people download them, cut into tiles. */
@NullMarked
package io.catchflow.readers.grids;

import org.jspecify.annotations.NullMarked;
