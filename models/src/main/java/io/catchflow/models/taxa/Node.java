package io.catchflow.models.taxa;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The nodes of the food web that are harvested. Every web has these, and may have others. */
public enum Node {
  BENTHOS,
  BENTHIVORE,
  PLANKTIVORE,
  PISCIVORE;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** Its name in a food web and in a quantity. */
  public String label() {
    return label;
  }

  /** The node with this label, in the singular or the plural. */
  public static Optional<Node> named(String text) {
    return Arrays.stream(values())
        .filter(node -> text.equals(node.label) || text.equals(node.label + "s"))
        .findAny();
  }
}
