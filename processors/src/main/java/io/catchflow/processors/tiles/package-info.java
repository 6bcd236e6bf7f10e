/** Tiles of pixels as they go on the wire, and the rules that they must keep. */
@NullMarked
package io.catchflow.processors.tiles;

import org.jspecify.annotations.NullMarked;
