package io.catchflow.models.ecosystem;

import io.catchflow.models.taxa.Node;
import java.util.List;
import java.util.Locale;

/** The nodes whose catch is set against their yield together. */
public enum NodeSet {
  BENTHOS("the benthos", Node.BENTHOS),
  BENTHIVORE("benthivores", Node.BENTHIVORE),
  PLANKTIVORE("planktivores", Node.PLANKTIVORE),
  PISCIVORE("piscivores", Node.PISCIVORE),
  BENTHIVORE_PISCIVORE("benthivores and piscivores", Node.BENTHIVORE, Node.PISCIVORE),
  FISH("all fish", Node.BENTHIVORE, Node.PLANKTIVORE, Node.PISCIVORE),
  ALL("all groups together", Node.values());

  /** A sea is likely over its limit if the catch of one of these is. */
  public static final List<NodeSet> DECIDING = List.of(PLANKTIVORE, BENTHIVORE_PISCIVORE, ALL);

  /** Those whose stocks' MSY is summed. Many fish feed as both benthivore and piscivore. */
  public static final List<NodeSet> WITH_MSY =
      List.of(BENTHOS, PLANKTIVORE, BENTHIVORE_PISCIVORE, FISH, ALL);

  private final String label = name().toLowerCase(Locale.ROOT);
  private final String words;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot change.
  private final List<Node> nodes;

  NodeSet(String words, Node... nodes) {
    this.words = words;
    this.nodes = List.of(nodes);
  }

  /** How the names of its quantities end. */
  public String label() {
    return label;
  }

  /** Its name in a sentence. */
  public String words() {
    return words;
  }

  List<Node> nodes() {
    return nodes;
  }
}
