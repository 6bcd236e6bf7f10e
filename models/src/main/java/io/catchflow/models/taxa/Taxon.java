package io.catchflow.models.taxa;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a taxon. Texts are held in lower case, and are empty where unknown.
 *
 * @param name the scientific name
 * @param functionalGroup one of the Sea Around Us, or a node's name; held without its size range
 * @param isscaap FAO's group; zero if unknown
 * @param lengthCm the greatest length
 */
public record Taxon(
    String name,
    String functionalGroup,
    @Nullable Double trophicLevel,
    int isscaap,
    String order,
    String family,
    String habitat,
    @Nullable Double lengthCm) {
  public Taxon {
    name = lower(name);
    functionalGroup = lower(before('(', functionalGroup));
    order = lower(order);
    family = lower(family);
    habitat = lower(habitat);
  }

  /** The name's first word: a genus, or else the family or larger group that it names. */
  public String genus() {
    return before(',', before(' ', name));
  }

  private static String before(char end, String text) {
    int at = text.indexOf(end);
    return at < 0 ? text : text.substring(0, at);
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
