package io.catchflow.models.taxa;

import java.util.Locale;

/** How a taxon's catch enters the ratios. */
public enum CatchGroup {
  BENTHOS,
  BENTHIVORE,
  PLANKTIVORE,
  PISCIVORE,
  /** Oceanic tunas and billfishes: piscivores that the shelves' production does not feed. */
  OCEANIC,
  /** Fish that were not identified, whose catch is shared among the nodes of fish. */
  MIXED_FISH,
  /** Seaweeds and other plants, which no harvested node produces. */
  PLANTS,
  /** Nothing is known of it, so its catch is shared among all nodes. */
  UNASSIGNED;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** Its name in stored sums and in quantities. */
  public String label() {
    return label;
  }

  public static CatchGroup of(Node node) {
    return valueOf(node.name());
  }
}
