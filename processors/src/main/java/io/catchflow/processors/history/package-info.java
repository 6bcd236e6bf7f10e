/** Says why a stock's result changed, from one revision or one export to the next. */
@NullMarked
package io.catchflow.processors.history;

import org.jspecify.annotations.NullMarked;
