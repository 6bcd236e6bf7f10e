package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.MassUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a heading such as {@code Catch (t)} or {@code landings_kg} says of its figures.
 *
 * @param unit empty if it names none
 */
record FigureHeading(Column column, Role role, String unit) {
  /** From the most telling to the least. */
  enum Role {
    TONNES("tonnes(landed|caught)?"),
    LANDINGS("(total|official|reported|nominal)?(landings?|landed)(weight|quantity)?"),
    CATCH(
        "(total|annual|nominal|reported)?(catch(es)?|ct|captures?|harvest|yield)(weight|quantity)?"),
    DISCARDS("(total)?discard(s|ed)?(weight)?"),
    WEIGHT("(live)?weight|quantity|qty|amount|volume|tonnage|"),
    VALUE("value|obsvalue");

    private final Pattern pattern;

    Role(String words) {
      pattern = Pattern.compile("(?:" + words + ")(?<unit>.*)");
    }
  }

  private static final Pattern BRACKETS = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]");
  private static final Pattern DOUBTFUL_UNIT = Pattern.compile("(in)?(tons?|mt)");

  /** A megatonne is Mt. In either other case the letters mean metric tons. */
  private static final Pattern METRIC_TONS = Pattern.compile("(.*[^\\p{L}])?(mt|MT)\\W*");

  static Optional<FigureHeading> of(Header header, Column column) {
    String heading = header.heading(column);
    String bracketed = Header.key(unitIn(heading));
    for (Role role : Role.values()) {
      Matcher words = role.pattern.matcher(header.key(column));
      if (words.matches()) {
        String unit = words.group("unit");
        if (unit.isEmpty()) {
          // A mapping may have given the column its key, and left the unit in the heading.
          boolean stated =
              MassUnit.isKnown(bracketed) || DOUBTFUL_UNIT.matcher(bracketed).matches();
          return Optional.of(
              new FigureHeading(column, role, stated ? spelt(heading, bracketed) : ""));
        }
        boolean ofCatch = role == Role.LANDINGS || role == Role.CATCH;
        if (MassUnit.isKnown(unit)
            || DOUBTFUL_UNIT.matcher(unit).matches()
            || (ofCatch && unit.equals(bracketed))) {
          return Optional.of(new FigureHeading(column, role, spelt(heading, unit)));
        }
      }
    }
    return Optional.empty();
  }

  private static String spelt(String heading, String unit) {
    return unit.equals("mt") && METRIC_TONS.matcher(heading).matches() ? "t" : unit;
  }

  /** What stands in brackets at the end of a heading. */
  static String unitIn(String heading) {
    Matcher brackets = BRACKETS.matcher(heading);
    return brackets.matches() ? brackets.group(2) : "";
  }

  static String withoutUnit(String heading) {
    Matcher brackets = BRACKETS.matcher(heading);
    return brackets.matches() ? brackets.group(1) : heading;
  }
}
