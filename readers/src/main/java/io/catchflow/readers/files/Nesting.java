package io.catchflow.readers.files;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Leaves out the figure of a subarea where that of an area around it is there too. */
final class Nesting {
  /** Publishers round each level on its own. */
  private static final double ROUNDING_TONNES = 0.5;

  private record Figure(
      @Nullable String stock,
      String species,
      String reporter,
      int year,
      CatchType type,
      @Nullable Instant revisedAt,
      String area) {}

  private final Map<String, List<String>> outwards = new HashMap<>();
  private final Map<String, String> folded = new HashMap<>();
  private final Function<Landing, @Nullable String> stock;

  /** Takes what parts landings whose areas are not to be compared. */
  Nesting(Function<Landing, @Nullable String> stock) {
    this.stock = stock;
  }

  private List<String> areas(Landing landing) {
    return outwards.computeIfAbsent(
        Objects.requireNonNullElse(landing.getArea(), ""), AreaCodes::outwards);
  }

  /** A slip in one row's spelling must not have its catch counted at two levels. */
  private String folded(@Nullable String id) {
    return id == null ? "" : folded.computeIfAbsent(id, Lookalikes::folded);
  }

  private Figure figure(Landing landing, String area) {
    return new Figure(
        stock.apply(landing),
        folded(landing.getSpecies()),
        folded(landing.getReporter()),
        landing.getYear(),
        landing.getType(),
        landing.getRevisedAt(),
        area);
  }

  /** For Catchflow's own columns, in which every species and area is meant as a stock. */
  static void remarkOn(List<Stated<Landing>> all, Consumer<String> remark) {
    Map<String, Landing> stocks = new LinkedHashMap<>();
    all.forEach(stated -> stocks.putIfAbsent(stated.record().getStock(), stated.record()));
    for (Landing landing : stocks.values()) {
      AreaCodes.outwards(Objects.requireNonNullElse(landing.getArea(), "")).stream()
          .skip(1)
          .map(area -> landing.getSpecies() + "-" + area)
          .filter(wider -> stocks.containsKey(wider) && !wider.equals(landing.getStock()))
          .findFirst()
          .ifPresent(
              wider ->
                  remark.accept(
                      "%s lies in %s, and both are read as stocks; a --mapping file can make them one"
                          .formatted(
                              BadInput.quote(String.valueOf(landing.getStock())),
                              BadInput.quote(wider))));
    }
  }

  /** An area without a figure holds nothing back: its subareas stand, and their sum is flagged. */
  List<Stated<Landing>> widest(List<Stated<Landing>> all, Consumer<String> remark) {
    if (all.stream().allMatch(stated -> areas(stated.record()).size() == 1)) {
      return all;
    }
    Map<Figure, Double> stated = new HashMap<>();
    for (Stated<Landing> each : all) {
      Double tonnes = each.record().getTonnes();
      if (tonnes != null) {
        stated.merge(figure(each.record(), areas(each.record()).get(0)), tonnes, Math::max);
      }
    }
    Map<Figure, Double> inside = new HashMap<>();
    List<Stated<Landing>> kept = new ArrayList<>();
    for (Stated<Landing> each : all) {
      Landing landing = each.record();
      List<Figure> around =
          areas(landing).stream()
              .skip(1)
              .map(area -> figure(landing, area))
              .filter(stated::containsKey)
              .toList();
      if (around.isEmpty()) {
        kept.add(each);
      } else {
        each.row().drop("part of a wider area's figure");
      }
      if (around.size() == 1) {
        inside.merge(
            around.get(0), Objects.requireNonNullElse(landing.getTonnes(), 0.0), Double::sum);
      }
    }
    long excess =
        inside.entrySet().stream()
            .filter(
                sum -> sum.getValue() > stated.getOrDefault(sum.getKey(), 0.0) + ROUNDING_TONNES)
            .count();
    if (excess > 0) {
      remark.accept(
          "figures whose subareas add up to more, and that were used all the same: " + excess);
    }
    return kept;
  }
}
