package io.catchflow.models.ecosystem;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Assigns a taxon to a node, from its functional group, or else its ISSCAAP group and habitat.
 *
 * <p>The Circular assigned taxa one by one and prints no list, so this rule is Catchflow's own.
 */
public final class NodeRule {
  private static final double PISCIVORE_LEVEL = 3.7;

  private static final Pattern BOTTOM_INVERTEBRATES =
      Pattern.compile("shrimp|lobster|crab|(demersal|benthic) invertebrate");
  private static final Pattern PLANKTON_FEEDERS =
      Pattern.compile("krill|jelly|small (bathy)?pelagic");
  private static final Pattern OPEN_WATER = Pattern.compile("\\b(bathy)?pelagic");
  private static final Pattern OTHER_FISH =
      Pattern.compile("demersal|benthopelagic|reef|fish|shark|\\bray");
  private static final Pattern JELLYFISH = Pattern.compile("rhizostom|semaeostom|scyphozoa");

  private NodeRule() {}

  /** The node; empty if the traits do not tell. A group that is a node's name is that node. */
  public static Optional<Node> of(
      @Nullable String functionalGroup,
      @Nullable Double trophicLevel,
      @Nullable Integer isscaap,
      @Nullable String habitat,
      @Nullable String order) {
    String group = lower(functionalGroup);
    return Node.named(group)
        .or(() -> byGroup(group, trophicLevel))
        .or(
            () ->
                byIsscaap(
                    isscaap == null ? 0 : isscaap, trophicLevel, lower(habitat), lower(order)))
        .or(() -> byLevel(trophicLevel, null));
  }

  private static Optional<Node> byGroup(String group, @Nullable Double level) {
    if (BOTTOM_INVERTEBRATES.matcher(group).find()) {
      return Optional.of(Node.BENTHOS);
    }
    if (PLANKTON_FEEDERS.matcher(group).find()) {
      return Optional.of(Node.PLANKTIVORE);
    }
    if (group.contains("cephalopod")) {
      return Optional.of(Node.PISCIVORE);
    }
    if (OPEN_WATER.matcher(group).find()) {
      return byLevel(level, Node.PLANKTIVORE);
    }
    return OTHER_FISH.matcher(group).find() ? byLevel(level, Node.BENTHIVORE) : Optional.empty();
  }

  private static Optional<Node> byIsscaap(
      int group, @Nullable Double level, String habitat, String order) {
    Node ofFish = OPEN_WATER.matcher(habitat).find() ? Node.PLANKTIVORE : Node.BENTHIVORE;
    return switch (group) {
      case 41, 42, 43, 44, 45, 47, 51, 52, 53, 54, 55, 56, 58, 74, 75, 76 ->
          Optional.of(Node.BENTHOS);
      case 77 -> Optional.of(JELLYFISH.matcher(order).find() ? Node.PLANKTIVORE : Node.BENTHOS);
      case 24, 35, 46 -> Optional.of(Node.PLANKTIVORE);
      case 36, 57 -> Optional.of(Node.PISCIVORE);
      case 37 -> byLevel(level, Node.PLANKTIVORE);
      case 11, 12, 13, 21, 22, 23, 25, 31, 32, 33, 34, 38, 39 -> byLevel(level, ofFish);
      default -> Optional.empty();
    };
  }

  private static Optional<Node> byLevel(@Nullable Double level, @Nullable Node lower) {
    return level == null
        ? Optional.empty()
        : Optional.ofNullable(level >= PISCIVORE_LEVEL ? Node.PISCIVORE : lower);
  }

  private static String lower(@Nullable String text) {
    return text == null ? "" : text.toLowerCase(Locale.ROOT);
  }
}
