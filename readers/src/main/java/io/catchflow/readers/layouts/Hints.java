package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.sheets.Place;
import io.catchflow.schemas.RejectionCause;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a sheet besides its header. It records which of the user's hints were of use.
 */
public final class Hints {
  private static final Pattern UNIT_IN_TITLE =
      Pattern.compile(
          "(?i)(?<![\\p{L}\\d])((thousands?( of)?|millions?( of)?|1[ ,.]?000|'?000) ?(metric )?"
              + "(tonnes|tons|t|pounds|lbs?|kg)|kilograms|kilotonnes|kg|kt|pounds|lbs)\\b");

  private static final Map<Holding, Pattern> NAMES =
      Map.of(
          Holding.LANDINGS, Pattern.compile("catch|landing|capture"),
          Holding.DISCARDS, Pattern.compile("discard"),
          Holding.EFFORT, Pattern.compile("effort"),
          Holding.INDEX, Pattern.compile("index|indices|survey|[cl]pue"),
          Holding.BIOMASS, Pattern.compile("biomass|\\bssb\\b"));

  private final Place place;
  private final List<String> titles;
  private final @Nullable Holding holds;
  private final @Nullable String unit;
  private final boolean named;
  private boolean holdsUsed;
  private boolean unitUsed;

  /**
   * Gathers the hints.
   *
   * @param titles the lines above the header
   * @param holds what the user says that the figures are
   * @param unit what the user says that they are in
   * @param named whether the user named this very file, rather than a folder or archive with it
   */
  public Hints(
      Place place,
      List<String> titles,
      @Nullable Holding holds,
      @Nullable String unit,
      boolean named) {
    this.place = place;
    this.titles = titles;
    this.holds = holds;
    this.unit = unit;
    this.named = named;
  }

  public boolean holdsUsed() {
    return holdsUsed;
  }

  public boolean unitUsed() {
    return unitUsed;
  }

  boolean isNamed() {
    return named;
  }

  /** The name of a stock that has the sheet to itself. */
  String stock() {
    boolean unnamedTab =
        place.tab().matches("(?i)((sheet|tabelle|feuil|hoja|blad|ark) ?\\d*|data)?");
    return unnamedTab ? place.stem() : place.tab();
  }

  /** What the user says that the figures are. */
  Optional<Holding> statedHolding() {
    holdsUsed = holds != null;
    return Optional.ofNullable(holds);
  }

  /** That, or else what the name of the sheet or its file says. */
  Optional<Holding> holding() throws BadInput {
    if (holds != null) {
      return statedHolding();
    }
    Optional<Holding> byTab = holdingIn(place.tab());
    return byTab.isPresent() ? byTab : holdingIn(place.stem());
  }

  private static Optional<Holding> holdingIn(String name) throws BadInput {
    String words =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[\\W_]+", " ")
            .replaceAll("catch per (unit )?effort", "cpue");
    List<Holding> found =
        Arrays.stream(Holding.values())
            .filter(holding -> Objects.requireNonNull(NAMES.get(holding)).matcher(words).find())
            .toList();
    if (found.size() > 1 && !found.equals(List.of(Holding.INDEX, Holding.BIOMASS))) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "neither the header nor the name says whether this is %s or %s; say which, as in --holds %1$s"
              .formatted(Cells.text(found.get(0)), Cells.text(found.get(1))));
    }
    return found.stream().findFirst();
  }

  /**
   * The unit of figures whose rows state none; empty if nothing says.
   *
   * @param heading the unit in their heading, if any
   */
  String unit(String heading) throws BadInput {
    if (MassUnit.isKnown(heading)) {
      return heading;
    } else if (unit != null && !MassUnit.isCount(heading)) {
      unitUsed = true;
      return unit;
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
