/** The stages of the census: from tiles and boundaries to an area's annual production. */
@NullMarked
package io.catchflow.processors.census;

import org.jspecify.annotations.NullMarked;
