package io.catchflow.readers.files;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.layouts.Hints;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.layouts.SumEvidence;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows that are sums of others, known by a name such as "World" or by their figures.
 */
final class Totals {
  /** What a row may be the total over. */
  private enum Over {
    REPORTERS,
    STOCKS,
    AREAS,
    /** Gears, months, and whatever else the other cells hold. */
    ROWS
  }

  private record Group(
      @Nullable String stock, @Nullable String area, String reporter, int year, CatchType type) {}

  private final Reading reading;
  private final Hints hints;
  private final Consumer<String> remark;
  private final Consumer<Stated<Landing>> lost;
  private final Map<String, Boolean> names = new HashMap<>();

  Totals(Reading reading, Hints hints, Consumer<String> remark, Consumer<Stated<Landing>> lost) {
    this.reading = reading;
    this.hints = hints;
    this.remark = remark;
    this.lost = lost;
  }

  List<Stated<Landing>> without(List<Stated<Landing>> all) {
    List<Stated<Landing>> kept = all;
    for (Over over : Over.values()) {
      if (isWorthALook(over, kept)) {
        kept = without(over, kept);
      }
    }
    return kept;
  }

  /**
   * Under Catchflow's own headings every stock is meant as one, and a publisher's species are no
   * sums.
   */
  private boolean isWorthALook(Over over, List<Stated<Landing>> all) {
    if (!reading.is(Trait.PLAIN) && !reading.is(Trait.MERGES)) {
      return false;
    } else if (over == Over.ROWS) {
      return reading.is(Trait.PLAIN)
          && all.stream().anyMatch(stated -> stated.rest() != all.get(0).rest());
    }
    Set<String> labels =
        all.stream().map(stated -> label(over, stated)).collect(Collectors.toSet());
    boolean byFigures =
        over == Over.REPORTERS || (reading.is(Trait.PLAIN) && !reading.is(Trait.OWN));
    return labels.size() > 1
        && ((byFigures && labels.size() > 2)
            || labels.stream().anyMatch(label -> isNamed(over, label)));
  }

  private static boolean isByArea(Landing landing) {
    String stock = String.valueOf(landing.getStock());
    String species = landing.getSpecies();
    String area = landing.getArea();
    return species != null && area != null && stock.startsWith(species) && stock.endsWith(area);
  }

  private static String label(Over over, Stated<Landing> stated) {
    Landing landing = stated.record();
    return switch (over) {
      case REPORTERS -> landing.getReporter();
      case STOCKS -> String.valueOf(isByArea(landing) ? landing.getSpecies() : landing.getStock());
      case AREAS -> isByArea(landing) ? String.valueOf(landing.getArea()) : "";
      case ROWS -> Long.toString(stated.rest());
    };
  }

  private static Group group(Over over, Landing l) {
    return switch (over) {
      case REPORTERS -> new Group(l.getStock(), null, "", l.getYear(), l.getType());
      case STOCKS ->
          new Group(
              null, isByArea(l) ? l.getArea() : null, l.getReporter(), l.getYear(), l.getType());
      case AREAS ->
          new Group(
              isByArea(l) ? l.getSpecies() : l.getStock(),
              null,
              l.getReporter(),
              l.getYear(),
              l.getType());
      case ROWS -> new Group(l.getStock(), null, l.getReporter(), l.getYear(), l.getType());
    };
  }

  /** ALL and SUM are also the codes of species. */
  private boolean isNamed(Over over, String label) {
    return over != Over.ROWS
        && !(over == Over.STOCKS && label.matches("[A-Z]{3}"))
        && names.computeIfAbsent(label, Label::namesATotal);
  }

  private List<Stated<Landing>> without(Over over, List<Stated<Landing>> all) {
    Map<Group, Map<String, Double>> groups = new HashMap<>();
    Map<Group, RowOutcome> rowOf = new HashMap<>();
    Set<Group> ofSeveralRows = new HashSet<>();
    boolean severalInARow = reading.figures().size() > 1;
    for (Stated<Landing> stated : all) {
      Double tonnes = stated.record().getTonnes();
      if (tonnes != null && !stated.subtotal()) {
        Group group = group(over, stated.record());
        groups
            .computeIfAbsent(group, none -> new LinkedHashMap<>(2))
            .merge(label(over, stated), tonnes, Double::sum);
        if (severalInARow
            && !rowOf.computeIfAbsent(group, none -> stated.row()).equals(stated.row())) {
          ofSeveralRows.add(group);
        }
      }
    }
    // The columns of one row were weighed with its header.
    groups.keySet().removeIf(group -> severalInARow && !ofSeveralRows.contains(group));
    Set<String> subtotals = over == Over.REPORTERS ? subtotals(groups.values()) : Set.of();
    groups.values().forEach(group -> group.keySet().removeAll(subtotals));
    Set<String> totals = totals(over, groups.values(), all);
    if ((totals.isEmpty() && subtotals.isEmpty()) || hints.keepsTotals()) {
      return all;
    }
    subtotals.forEach(
        label ->
            remark.accept(
                BadInput.quote(label)
                    + " equals the sum of the reporters beside it, so it is taken for their total;"
                    + " --keep-totals keeps it"));
    List<Stated<Landing>> kept = new ArrayList<>();
    for (Stated<Landing> stated : all) {
      if (subtotals.contains(label(over, stated))) {
        stated.row().drop(Reasons.TOTAL);
      } else if (!totals.contains(label(over, stated))
          || stands(
              over, stated, groups.getOrDefault(group(over, stated.record()), Map.of()), totals)) {
        kept.add(stated);
      }
    }
    return kept;
  }

  private Set<String> subtotals(Collection<Map<String, Double>> groups) {
    return new Subtotals(groups).find(label -> !isNamed(Over.REPORTERS, label));
  }

  /** The labels that are totals, by all the years and stocks in which they stand beside others. */
  private Set<String> totals(
      Over over, Collection<Map<String, Double>> groups, List<Stated<Landing>> all) {
    Map<String, SumEvidence> evidence = new TreeMap<>();
    for (Map<String, Double> group : groups) {
      List<Double> parts =
          group.entrySet().stream()
              .filter(e -> e.getValue() > 0 && !isNamed(over, e.getKey()))
              .map(Map.Entry::getValue)
              .sorted(Comparator.reverseOrder())
              .toList();
      double sum = parts.stream().mapToDouble(tonnes -> tonnes).sum();
      group.forEach(
          (label, tonnes) -> {
            boolean among = tonnes > 0 && !isNamed(over, label);
            int others = parts.size() - (among ? 1 : 0);
            double largest =
                others == 0 ? 0 : parts.get(among && tonnes.equals(parts.get(0)) ? 1 : 0);
            evidence
                .computeIfAbsent(label, none -> new SumEvidence())
                .note(tonnes, sum - (among ? tonnes : 0), largest, others);
          });
    }
    Set<String> totals = new HashSet<>();
    evidence.forEach(
        (label, sum) -> {
          if (isTotal(over, label, sum, all)) {
            totals.add(label);
          }
        });
    return totals;
  }

  /** Areas with codes lie one in another, and the widest of those stands. */
  private boolean isMeant(Over over, String label) {
    return (over == Over.AREAS && DecimalMark.startsAsNumber(label))
        || (reading.is(Trait.OWN) && (over == Over.STOCKS || over == Over.AREAS));
  }

  private boolean isTotal(Over over, String label, SumEvidence sum, List<Stated<Landing>> all) {
    if (isNamed(over, label)) {
      return over == Over.REPORTERS
          || sum.suggests()
          || (!reading.is(Trait.OWN) && label.contains(" "));
    }
    if (isMeant(over, label) || !sum.suggests()) {
      return false;
    }
    boolean sure = sum.proves() || (over != Over.ROWS && Label.of(label).total());
    String lines =
        Ledger.lines(
            all.stream()
                .filter(stated -> label(over, stated).equals(label))
                .map(Stated::row)
                .distinct()
                .toList());
    String which =
        over == Over.ROWS
            ? "the catch in " + lines
            : "%s (%s)".formatted(BadInput.quote(label), lines);
    if (!(sure && hints.keepsTotals())) {
      remark.accept(
          "%s equals the sum of the other %s, %s"
              .formatted(
                  which,
                  Cells.text(over),
                  sure
                      ? "so it is taken for their total; --keep-totals keeps it"
                      : "which may be chance; if it is their total, take it out, or it counts"
                          + " twice"));
    }
    return sure;
  }

  /**
   * A total stands where it has no parts. One that differs from its parts would change a stock's
   * catch either way.
   */
  private boolean stands(
      Over over, Stated<Landing> stated, Map<String, Double> group, Set<String> totals) {
    double[] parts =
        group.entrySet().stream()
            .filter(e -> !totals.contains(e.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .toArray();
    if (parts.length == 0 && over != Over.STOCKS) {
      return true;
    }
    double sum = Arrays.stream(parts).sum();
    double total = group.getOrDefault(label(over, stated), sum);
    boolean sharesAStock = over == Over.REPORTERS || over == Over.ROWS;
    if (sharesAStock
        && stated.record().getRevisedAt() == null
        && !SumEvidence.agrees(total, sum, parts.length)) {
      stated
          .row()
          .refuse(
              new BadInput(
                  RejectionCause.CONFLICT,
                  "this looks like the total for %s, but it is %s t and the other %s add up to %s t; take it out, keep it alone with only in a --mapping file, or add it to them with --keep-totals"
                      .formatted(
                          stated.record().getYear(),
                          Cells.text(total),
                          Cells.text(over),
                          Cells.text((double) Math.round(1000 * sum) / 1000))));
      lost.accept(stated);
    } else {
      stated.row().drop(Reasons.TOTAL);
    }
    return false;
  }
}
