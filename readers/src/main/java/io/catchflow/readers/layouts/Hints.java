package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Arrangement;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.sheets.Place;
import io.catchflow.schemas.RejectionCause;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a sheet besides its header. It records which of the user's flags were of use.
 */
public final class Hints {
  private static final Pattern UNIT_IN_TITLE =
      Pattern.compile(
          "(?iu)(?<![\\p{L}\\d])((thousands?( of)?|millions?( of| de)?|(milliers|miles|millones)"
              + " de|1[ ,.]?000|'?000) ?(metric )?"
              + "(tonnes|tons|toneladas|mt|t|pounds|lbs?|kg)|kilogram(me|o)?s|kilos|kilotonnes|kg|kt|pounds|lbs)\\b");

  /**
   * What the user says of a sheet.
   *
   * @param holds what its figures are
   * @param unit what they are in
   * @param named whether the user named this very file, rather than a folder or archive with it
   */
  public record Told(
      @Nullable Holding holds, @Nullable String unit, Choices choices, boolean named) {}

  private final Place place;
  private final List<String> titles;
  private final SheetNames names;
  private final Told told;
  private final Set<String> used = new HashSet<>();

  /** Takes the lines above the header as the titles. */
  public Hints(Place place, List<String> titles, SheetNames names, Told told) {
    this.place = place;
    this.titles = titles;
    this.names = names;
    this.told = told;
  }

  /** The flags that had a say. */
  public Set<String> used() {
    return used;
  }

  private <T> Optional<T> use(String flag, @Nullable T value) {
    if (value != null) {
      used.add(flag);
    }
    return Optional.ofNullable(value);
  }

  boolean isNamed() {
    return told.named();
  }

  /** The name of a stock that has the sheet to itself. */
  String stock() {
    return statedStock().orElseGet(() -> names.stock(place));
  }

  Optional<String> statedStock() {
    return use("--stock-id", told.choices().stockId());
  }

  /** Whether the files around it show that its columns are the fleets of one stock. */
  boolean isOfOneStock() {
    return names.isJabbasCatch(place);
  }

  /** Whether it is the table of indices in a set of JABBA's. */
  boolean isOfASet() {
    return names.isJabbasIndices(place);
  }

  Optional<Arrangement> columnsAre() {
    return use("--columns-are", told.choices().columnsAre());
  }

  /** Whether what looks like a total is to be read all the same. */
  public boolean keepsTotals() {
    return use("--keep-totals", told.choices().keepTotals() ? true : null).isPresent();
  }

  /** What the user says that the figures are. */
  Optional<Holding> statedHolding() {
    return use("--holds", told.holds());
  }

  /** Whether the name of the sheet or its file says so, whatever else it says. */
  boolean isNamedFor(Holding holding) {
    return names.holdings(place).contains(holding);
  }

  /** What the user says, or else the name of the sheet or its file. */
  Optional<Holding> holding() throws BadInput {
    if (told.holds() != null) {
      return statedHolding();
    }
    List<Holding> found = names.holdings(place);
    if (found.size() > 1 && !found.equals(List.of(Holding.INDEX, Holding.BIOMASS))) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "neither the header nor the name says whether this is %s or %s; say which, as in --holds %1$s"
              .formatted(Cells.text(found.get(0)), Cells.text(found.get(1))));
    }
    return found.stream().findFirst();
  }

  /** What the user says that the figures are in; empty if nothing. */
  String statedUnit() {
    return use("--unit", told.unit()).orElse("");
  }

  /**
   * The unit of figures whose rows state none; empty if nothing says.
   *
   * @param heading the unit in their heading, if any
   */
  String unit(String heading) throws BadInput {
    if (MassUnit.isKnown(heading)) {
      return heading;
    } else if (told.unit() != null && !MassUnit.isCount(heading)) {
      return statedUnit();
    }
    Matcher title = UNIT_IN_TITLE.matcher(String.join(" ", titles));
    String stated = heading.isEmpty() && title.find() ? title.group() : heading;
    if (!stated.isEmpty() && !MassUnit.isKnown(stated)) {
      throw new BadInput(
          RejectionCause.UNKNOWN_UNIT,
          MassUnit.isCount(stated)
              ? "the figures are counts of animals, and only weights are read"
              : "the unit %s is unknown or has several meanings; say which is meant, as in --unit t"
                  .formatted(BadInput.quote(stated)));
    }
    return stated;
  }
}
