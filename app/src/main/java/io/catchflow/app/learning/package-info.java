/**
 * The commands that train a model on assessed stocks and score methods on them, without a broker.
 */
@NullMarked
package io.catchflow.app.learning;

import org.jspecify.annotations.NullMarked;
