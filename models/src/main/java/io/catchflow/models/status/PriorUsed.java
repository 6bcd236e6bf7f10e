package io.catchflow.models.status;

import io.catchflow.models.stock.Range;

/**
 * A prior as a fit used it.
 *
 * @param distribution its shape over the range, such as {@code uniform} or {@code log-uniform}
 * @param source where the range came from, in plain words
 */
public record PriorUsed(String name, String distribution, Range range, String source) {}
