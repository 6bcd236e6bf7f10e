package io.catchflow.models.taxa;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The node that follows from a trophic level with a functional group or an ISSCAAP group.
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

  private NodeRule() {}

  /** Whether a functional group or a habitat, in lower case, is one of open water. */
  public static boolean isOpenWater(String text) {
    return OPEN_WATER.matcher(text).find();
  }

  /** A group that is a node's name is that node. Empty if the group and level do not tell. */
  public static Optional<Node> ofFunctionalGroup(String group, @Nullable Double level) {
    if (BOTTOM_INVERTEBRATES.matcher(group).find()) {
      return Optional.of(Node.BENTHOS);
    }
    if (PLANKTON_FEEDERS.matcher(group).find()) {
      return Optional.of(Node.PLANKTIVORE);
    }
    if (group.contains("cephalopod")) {
      return Optional.of(Node.PISCIVORE);
    }
    return isOpenWater(group) || OTHER_FISH.matcher(group).find()
        ? ofFish(level, isOpenWater(group))
        : Node.named(group);
  }

  /** Without a group, only a piscivore's level tells. */
  static Optional<Node> ofIsscaap(int group, @Nullable Double level, boolean openWater) {
    return switch (group) {
      case 0 -> ofFish(level, false).filter(node -> node == Node.PISCIVORE);
      case 24, 35, 46 -> Optional.of(Node.PLANKTIVORE);
      case 36, 57 -> Optional.of(Node.PISCIVORE);
      case 37 -> ofFish(level, true);
      case 61, 62, 63, 64, 71, 72, 73 -> ofFish(level, false);
      default -> Isscaap.isFish(group) ? ofFish(level, openWater) : Optional.of(Node.BENTHOS);
    };
  }

  private static Optional<Node> ofFish(@Nullable Double level, boolean openWater) {
    Node lower = openWater ? Node.PLANKTIVORE : Node.BENTHIVORE;
    return Optional.ofNullable(level).map(it -> it >= PISCIVORE_LEVEL ? Node.PISCIVORE : lower);
  }
}
