package io.catchflow.processors.refusal;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.catchflow.schemas.RejectionCause;

/** The limits on all JSON that users send: records, tiles and GeoJSON. */
public final class JsonLimits {
  /** A collection of features with collections of polygons needs ten. */
  private static final int DEEPEST = 64;

  private static final int LONGEST_NUMBER = 1000;
  private static final int LONGEST_KEY = 50_000;
  private static final int LONGEST_TEXT = 20_000_000;

  private JsonLimits() {}

  /** Its parsers stop at a limit with a {@code StreamConstraintsException}. */
  public static JsonFactoryBuilder factory() {
    return new JsonFactoryBuilder()
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(DEEPEST)
                .maxNumberLength(LONGEST_NUMBER)
                .maxNameLength(LONGEST_KEY)
                .maxStringLength(LONGEST_TEXT)
                .build());
  }

  /** The refusal for that exception. */
  public static BadInput passed() {
    return new BadInput(
        RejectionCause.MALFORMED,
        "the JSON passes a limit: %s levels of nesting, or %s characters in a number, %s in a key or %s in a text"
            .formatted(DEEPEST, LONGEST_NUMBER, LONGEST_KEY, LONGEST_TEXT));
  }
}
