package io.catchflow.models.taxa;

import org.jspecify.annotations.Nullable;

/**
 * A taxon's place in the food web.
 *
 * @param node null for plants, and where nothing is known
 * @param estimated whether the trophic level comes from the rule, and not from the user
 */
public record TrophicPlace(
    CatchGroup group, @Nullable Node node, @Nullable Double trophicLevel, boolean estimated) {
  /** A taxon whose node and level were given. */
  public static TrophicPlace given(Node node, @Nullable Double trophicLevel) {
    return new TrophicPlace(CatchGroup.of(node), node, trophicLevel, false);
  }
}
