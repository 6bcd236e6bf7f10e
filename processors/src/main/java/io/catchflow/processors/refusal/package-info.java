/** How input and requests are refused, and the limits on their size. */
@NullMarked
package io.catchflow.processors.refusal;

import org.jspecify.annotations.NullMarked;
