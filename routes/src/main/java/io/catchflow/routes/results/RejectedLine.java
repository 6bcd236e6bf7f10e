package io.catchflow.routes.results;

import io.catchflow.schemas.RejectionCause;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A rejection without its original bytes, which stay in the topic.
 *
 * @param excerpt the first of them, read as UTF-8
 */
public record RejectedLine(
    String source,
    long line,
    RejectionCause cause,
    String reason,
    Instant rejectedAt,
    @Nullable String stock,
    @Nullable Integer year,
    String excerpt) {}
