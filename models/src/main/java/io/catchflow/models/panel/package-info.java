/** The modified panel regression of FAO Circular 1086. */
@NullMarked
package io.catchflow.models.panel;

import org.jspecify.annotations.NullMarked;
