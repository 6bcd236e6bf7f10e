package io.catchflow.processors.records;

import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader should know of a stock's assessment of record, or its place on a list. */
public final class RecordFlags {
  public static final String DUE_FOR_REVIEW = "due_for_review";
  public static final String ONLY_LISTED = "only_listed";

  private RecordFlags() {}

  /** A flag if nothing but a list names the stock. */
  public static Optional<Flag> onlyListed(StockSeries series) {
    StockInput input = series.getInput();
    boolean isBare =
        Stream.of(input.getLandings(), input.getSeries(), input.getAssessments())
                .allMatch(List::isEmpty)
            && Stream.of(input.getName(), input.getSpecies(), input.getArea())
                .allMatch(Objects::isNull);
    String message =
        "Nothing but a reference list names this stock. Is its id spelt as in the landings?";
    return isBare && !series.getLists().isEmpty()
        ? Optional.of(new Flag(ONLY_LISTED, message, List.of()))
        : Optional.empty();
  }

  /**
   * The flags.
   *
   * @param estimated the status as Catchflow's own methods give it
   * @param record the latest assessment that stands
   */
  static List<Flag> of(StockStatus estimated, StockAssessment record) {
    Recipe recipe = estimated.getProvenance().getRecipe();
    List<Flag> flags = new ArrayList<>();
    int year = record.getYear();
    int age = Objects.requireNonNullElse(estimated.getYear(), year) - year;
    StatusClass stated = Findings.classOf(record, recipe);
    StatusClass now = estimated.getStatus();
    if (age > 0
        && stated != StatusClass.UNASSESSED
        && now != StatusClass.UNASSESSED
        && now != stated) {
      String message =
          "%s assessed it as %s in %s, and Catchflow's estimate for %s is %s."
              .formatted(record.getSource(), words(stated), year, year + age, words(now));
      flags.add(new Flag(DUE_FOR_REVIEW, message, List.of(year)));
    }
    if (age > recipe.getRecordMaxAge() && stated != StatusClass.UNASSESSED) {
      String message =
          "Its assessment of record is over %s years old, so the basis of_record no longer counts it."
              .formatted(recipe.getRecordMaxAge());
      flags.add(new Flag("record_too_old", message, List.of(year)));
    }
    List<StockAssessment> all = estimated.getAssessments();
    String others =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).getYear() == year && !Findings.stands(all, i))
            .mapToObj(i -> all.get(i).getSource() + " (" + finding(all.get(i), recipe) + ")")
            .collect(Collectors.joining(", "));
    if (!others.isEmpty()) {
      String message =
          "%s was issued last, and stands over %s.".formatted(record.getSource(), others);
      flags.add(new Flag("record_replaces_others", message, List.of(year)));
    }
    return flags;
  }

  /** The class in words, or for an assessment without one its F/Fmsy. */
  static String finding(StockAssessment assessment, Recipe recipe) {
    return Findings.givesClass(assessment)
        ? words(Findings.classOf(assessment, recipe))
        : "F/Fmsy " + Cells.text(assessment.getFfmsy());
  }

  private static String words(StatusClass status) {
    return Cells.text(status).replace('_', ' ');
  }
}
