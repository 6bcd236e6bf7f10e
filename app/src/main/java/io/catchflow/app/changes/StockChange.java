package io.catchflow.app.changes;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.CauseFits;
import io.catchflow.processors.history.ChangeExplanation;
import io.catchflow.processors.history.Sentences;
import io.catchflow.schemas.CauseEffect;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import io.catchflow.studies.output.CsvOut;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stock whose headline, input or settings differ from an earlier export's, and why. */
record StockChange(
    String stock, PublishedStatus before, PublishedStatus after, ChangeExplanation why) {
  /** The causes that can be fitted apart. A new one comes last, with columns after all others. */
  private static final List<ChangeCause> MOVERS =
      List.of(
          ChangeCause.NEW_YEAR,
          ChangeCause.REVISED_LANDINGS,
          ChangeCause.MISSING_INPUT,
          ChangeCause.NEW_EVIDENCE,
          ChangeCause.NEW_ASSESSMENT,
          ChangeCause.NEW_PROFILE,
          ChangeCause.NEW_METHOD_VERSION,
          ChangeCause.NEW_SETTINGS);

  /** Keeps a cell within what a spreadsheet holds, and a report small. */
  private static final int MAX_LISTED = 100;

  static List<String> columns() {
    String first =
        "stock,causes,class_changed,previous_status,status,previous_year,year,previous_method,"
            + "method,previous_q50,q50,previous_p_overfished,p_overfished,detail,since,"
            + "across_years,q50_in_previous_year,changed_inputs";
    Stream<String> effects =
        Stream.concat(MOVERS.stream().map(Cells::text), Stream.of("interaction"))
            .flatMap(cause -> Stream.of("q50_by_" + cause, "p_overfished_by_" + cause));
    return Stream.concat(Stream.of(first.split(",", -1)), effects).toList();
  }

  boolean classChanged() {
    return !before.isAbsent() && !after.isAbsent() && !before.status().equals(after.status());
  }

  void row(String since, CsvOut csv) {
    String causes = why.causes().stream().map(Cells::text).collect(Collectors.joining(" "));
    csv.cells(stock, causes, classChanged(), before.status(), after.status());
    csv.cells(before.figures().year(), after.figures().year(), before.method(), after.method());
    csv.estimate(before.figures().median()).estimate(after.figures().median());
    csv.estimate(before.figures().overfished()).estimate(after.figures().overfished());
    csv.cells(why.detail(), since, why.acrossYears()).estimate(why.medianInPreviousYear());
    String inputs = String.join("; ", Sentences.rows(listed(), true));
    int more = why.inputs().size() - listed().size();
    csv.cells(more > 0 ? inputs + "; and " + more + " more" : inputs);
    for (ChangeCause cause : MOVERS) {
      effect(
          why.effects().stream().filter(it -> it.getCause() == cause).findAny().orElse(null), csv);
    }
    effect(why.interaction(), csv);
    csv.endRow();
  }

  private static void effect(@Nullable CauseEffect effect, CsvOut csv) {
    csv.estimate(effect == null ? null : effect.getMedian());
    csv.estimate(effect == null ? null : effect.getOverfished());
  }

  void inputRows(CsvOut csv) {
    for (InputChange it : why.inputs()) {
      csv.cells(stock, it.getCause(), it.getKind(), it.getName(), it.getYear(), it.getColumn());
      for (String value : Arrays.asList(it.getPrevious(), it.getValue())) {
        if (value != null && value.matches("-[\\d.]+")) {
          csv.number(value);
        } else {
          csv.cells(value);
        }
      }
      csv.endRow();
    }
  }

  private List<InputChange> listed() {
    return CauseFits.firstOfEachCause(why.inputs(), MAX_LISTED);
  }

  /** With the field names of a status revision. */
  Map<String, @Nullable Object> brief() {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("stock", stock);
    row.put("year", after.figures().year());
    row.put("previousStatus", before.isAbsent() ? null : before.status());
    row.put("status", after.isAbsent() ? null : after.status());
    row.put("previousMedian", before.figures().median());
    row.put("median", after.figures().median());
    row.put("causes", why.causes());
    row.put("detail", why.detail());
    return row;
  }

  /** The same, with the changed values and their effects. */
  Map<String, @Nullable Object> whole() {
    Map<String, @Nullable Object> row = brief();
    row.put("inputs", listed());
    row.put("unlistedInputs", why.inputs().size() - listed().size());
    row.put("effects", why.effects());
    row.put("interaction", why.interaction());
    return row;
  }
}
