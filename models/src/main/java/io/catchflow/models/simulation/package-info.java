/** The age-structured operating model of FAO Circular 1086, which makes stocks of known status. */
@NullMarked
package io.catchflow.models.simulation;

import org.jspecify.annotations.NullMarked;
