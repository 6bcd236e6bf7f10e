package io.catchflow.app.changes;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.CauseFits;
import io.catchflow.processors.history.ChangeExplanation;
import io.catchflow.processors.history.HeadlineFigures;
import io.catchflow.processors.history.InputDifference;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.routes.results.Results;
import io.catchflow.schemas.CauseFit;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs from an earlier export, and why. */
public final class Changes {
  public static final String FILE = "changes.csv";
  public static final List<String> COLUMNS = StockChange.columns();
  public static final String INPUTS_FILE = "changed-inputs.csv";
  public static final List<String> INPUTS_COLUMNS =
      List.of("stock", "cause", "kind", "name", "year", "column", "previous", "value");

  /**
   * Today's results.
   *
   * @param facts the input in force
   * @param model the one that the results were fitted with, if it is at hand
   * @param tables a folder that has the tables of {@link ShareChanges#SOURCES}
   */
  public record Present(
      Results results, FactsInForce facts, @Nullable StatusModel model, Path tables) {}

  private final String since;
  private final ShareChanges shares;
  private final Map<String, StockChange> changes = new ConcurrentSkipListMap<>();
  private final Map<String, List<RejectedLine>> rejected;
  private final int unchanged;

  /** Compares every stock, and fits again, on every core, those that have several causes. */
  public Changes(EarlierExport earlier, Present now) throws IOException {
    since = earlier.name();
    shares = new ShareChanges(earlier, now.tables());
    List<String> stocks =
        now.results().stocks().headlines().stream().map(StockStatus::getStock).toList();
    Map<String, PublishedStatus> unmatched = new HashMap<>(earlier.stocks());
    Map<String, PublishedStatus> before = new HashMap<>();
    stocks.forEach(stock -> before.compute(stock, (id, none) -> unmatched.remove(id)));
    stocks.forEach(
        stock ->
            before.computeIfAbsent(
                stock, id -> unmatched.remove(EarlierExport.asSpreadsheetsKeep(id))));
    rejected =
        now.results().rejected().stream()
            .collect(Collectors.groupingBy(line -> Cells.text(line.stock())));
    EarlierInput input = earlier.input();
    CauseFits fits = now.model() == null ? null : new CauseFits(now.model());
    stocks.parallelStream()
        .map(stock -> now.results().stocks().get(stock).orElseThrow())
        .forEach(
            status -> compare(before.get(status.getStock()), status, input, now.facts(), fits));
    unchanged = stocks.size() - changes.size();
    ChangeExplanation removed =
        ChangeExplanation.only(ChangeCause.REMOVED, "The stock is no longer there.");
    unmatched.forEach((stock, was) -> add(stock, was, PublishedStatus.ABSENT, removed));
  }

  private void compare(
      @Nullable PublishedStatus before,
      StockStatus status,
      EarlierInput earlier,
      FactsInForce facts,
      @Nullable CauseFits fits) {
    String stock = status.getStock();
    PublishedStatus after = PublishedStatus.of(status);
    if (before == null) {
      ChangeExplanation added = ChangeExplanation.only(ChangeCause.NEW_STOCK, "The stock is new.");
      add(stock, PublishedStatus.ABSENT, after, added);
      return;
    }
    List<RejectedLine> lines = rejected.getOrDefault(stock, List.of());
    InputDifference difference =
        earlier.difference(
            before.inputHash(), new EarlierInput.Now(stock, fitted(status, facts), facts, lines));
    List<InputChange> inputs = difference.changes();
    List<CauseFit> apart = fits == null ? List.of() : fits.of(stock, difference);
    ChangeExplanation why =
        ChangeExplanation.of(
                asFitted(before.figures(), after.figures(), apart), status, inputs, apart)
            .withLists(earlier.lists(stock), status.getLists());
    if (inputs.isEmpty() && (why.acrossYears() || !before.agreesWith(after))) {
      String none = "The result differs, but nothing that the earlier export records does.";
      why = why.and(ChangeCause.OTHER, none);
    }
    if (why.causes().contains(ChangeCause.MISSING_INPUT) && !lines.isEmpty()) {
      why =
          why.and(
              null,
              "Rejected lines of this stock: %s, the first at %s:%s."
                  .formatted(lines.size(), lines.get(0).source(), lines.get(0).line()));
    }
    if (!why.causes().isEmpty()) {
      add(stock, before, after, why);
    }
  }

  /** An export keeps six digits. A fit that has the same six has not moved. */
  private static HeadlineFigures asFitted(
      HeadlineFigures before, HeadlineFigures after, List<CauseFit> fits) {
    Double kept = before.median();
    return Stream.concat(Stream.of(after.median()), fits.stream().map(CauseFit::getMedian))
        .filter(it -> it != null && kept != null && CsvOut.rounded(it).equals(CsvOut.rounded(kept)))
        .findFirst()
        .map(median -> new HeadlineFigures(before.year(), median, before.overfished()))
        .orElse(before);
  }

  /** What the status was fitted to. Input may have arrived since, so its own tables come first. */
  private static FittedInput fitted(StockStatus status, FactsInForce facts) {
    StockInput input = facts.input(status.getStock());
    if (!Fingerprints.of(input).equals(status.getProvenance().getInputHash())) {
      input =
          StockInput.newBuilder(input)
              .setLandings(status.getLandings())
              .setSeries(status.getSeries())
              .setAssessments(status.getAssessments())
              .build();
    }
    return new FittedInput(status.getRevision(), input, status.getProvenance().getRecipe());
  }

  private void add(
      String stock, PublishedStatus before, PublishedStatus after, ChangeExplanation why) {
    changes.put(stock, new StockChange(stock, before, after, why));
  }

  /** The name of the earlier edition. */
  public String since() {
    return since;
  }

  public ShareChanges shares() {
    return shares;
  }

  public void rows(CsvOut csv) {
    changes.values().forEach(change -> change.row(since, csv));
  }

  public void inputRows(CsvOut csv) {
    changes.values().forEach(change -> change.inputRows(csv));
  }

  /** A line with the count of each cause, and then the shares that moved. */
  public List<String> summary() {
    Map<ChangeCause, Integer> counts = new EnumMap<>(ChangeCause.class);
    for (StockChange change : changes.values()) {
      change.why().causes().forEach(cause -> counts.merge(cause, 1, Integer::sum));
    }
    String causes =
        counts.entrySet().stream()
            .map(it -> Cells.text(it.getKey()).replace('_', ' ') + " " + count(it.getValue()))
            .collect(Collectors.joining(", ", " Causes: ", "."));
    long across = changes.values().stream().filter(it -> it.why().acrossYears()).count();
    String first =
        "Since %s: %s unchanged and %s changed, %s of them in class.%s%s"
            .formatted(
                since,
                count(unchanged),
                count(changes.size()),
                count(changes.values().stream().filter(StockChange::classChanged).count()),
                counts.isEmpty() ? "" : causes,
                across == 0 ? "" : " For " + count(across) + ", this compares different years.");
    return Stream.concat(Stream.of(first), shares.lines().stream())
        .map(BadInput::printable)
        .toList();
  }

  private static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** For the report's tables, with changes of class first. */
  public Map<String, Object> forPages() {
    List<Map<String, @Nullable Object>> rows =
        changes.values().stream()
            .sorted(Comparator.comparing(change -> !change.classChanged()))
            .map(StockChange::brief)
            .toList();
    return Map.of(
        "name", since, "unchanged", unchanged, "changes", rows, "shares", shares.forPages());
  }

  /** For a stock's page: its change, or none. */
  public List<Map<String, @Nullable Object>> forPage(String stock) {
    return Stream.ofNullable(changes.get(stock)).map(StockChange::whole).toList();
  }
}
