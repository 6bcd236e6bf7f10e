package io.catchflow.app.changes;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.history.InputDifference;
import io.catchflow.processors.history.MissingInput;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input of an export without {@code inputs/}, as its tables of results give it: each year's
 * catch, the series and the names. Of traits, priors and settings it has only hashes. Today's are
 * tried against those, which tells whether they changed, though not from what.
 */
final class SummedInput implements EarlierInput {
  /** What a spreadsheet writes for true, in the languages that it is most used in. */
  private static final Pattern TRUE =
      Pattern.compile("(?i)true|1|wahr|vrai|verdadero|verdadeiro|vero|waar|sann|sand|sant");

  /** One stock's rows. */
  private record Rows(
      ExportRow status,
      Map<Integer, AnnualCatch> landings,
      List<SeriesPoint> series,
      List<Flag> flags,
      Map<String, String> versions) {}

  private final Map<String, Rows> stocks = new HashMap<>();

  /** Reads the tables that go with these rows of {@code stock-status.csv}. */
  SummedInput(Path folder, Map<String, ExportRow> statuses) throws IOException {
    statuses.forEach(
        (stock, row) ->
            stocks.put(
                stock,
                new Rows(
                    row, new TreeMap<>(), new ArrayList<>(), new ArrayList<>(), new TreeMap<>())));
    read(folder, "landings.csv", SummedInput::addLanding);
    read(folder, "series.csv", SummedInput::addObservation);
    read(folder, "fits.csv", (row, to) -> to.versions.put(row.text("method"), row.text("version")));
    if (ExportRow.find(folder, "flags.csv").isPresent()) {
      read(folder, "flags.csv", SummedInput::addFlag);
    }
  }

  private void read(Path folder, String name, BiConsumer<ExportRow, Rows> add) throws IOException {
    ExportRow.read(folder, name, "stock", row -> add.accept(row, rowsOf(row)));
  }

  private Rows rowsOf(ExportRow row) {
    Rows rows = stocks.get(row.text("stock"));
    if (rows == null) {
      rows = stocks.get(EarlierExport.asSpreadsheetsKeep(row.text("stock")));
    }
    if (rows == null) {
      throw row.wrong("stock-status.csv has no stock " + BadInput.quote(row.text("stock")));
    }
    return rows;
  }

  private static void addLanding(ExportRow row, Rows to) {
    int year = (int) row.required("year");
    AnnualCatch landing =
        new AnnualCatch(
            year,
            row.number("tonnes"),
            row.has("discarded_tonnes") ? row.number("discarded_tonnes") : null,
            row.symbol("state", CatchState.class),
            row.has("provisional") && TRUE.matcher(row.text("provisional")).matches(),
            null);
    if (to.landings.put(year, landing) != null) {
      throw row.wrong("the stock has a second row for " + year);
    }
  }

  private static void addObservation(ExportRow row, Rows to) {
    to.series.add(
        SeriesPoint.newBuilder()
            .setIndex(row.text("index"))
            .setKind(row.symbol("kind", SeriesKind.class))
            .setYear(row.required("year"))
            .setValue(row.required("value"))
            .setCv(row.number("cv"))
            .build());
  }

  private static void addFlag(ExportRow row, Rows to) {
    List<Integer> years =
        Pattern.compile("\\d{4}")
            .matcher(row.text("years"))
            .results()
            .map(year -> Integer.valueOf(year.group()))
            .toList();
    to.flags.add(new Flag(row.text("code"), row.text("message"), years));
  }

  @Override
  public List<ListEntry> lists(String stock) {
    return List.of();
  }

  @Override
  public InputDifference difference(String inputHash, Now today) {
    String stock = today.stock();
    FittedInput now = today.fitted();
    Rows rows =
        Objects.requireNonNull(
            stocks.getOrDefault(stock, stocks.get(EarlierExport.asSpreadsheetsKeep(stock))));
    boolean same = inputHash.equals(Fingerprints.of(now.getInput()));
    StockInput input = same ? now.getInput() : input(rows, now.getInput());
    Map<String, String> versions = new TreeMap<>(now.getRecipe().getVersions());
    versions.putAll(rows.versions);
    Recipe recipe =
        Recipe.newBuilder(now.getRecipe())
            .setVersions(versions)
            .setModel(rows.status.hash("model_hash"))
            .build();
    InputDifference difference =
        new InputDifference(new FittedInput(0L, input, recipe), now, missing(input, today));
    if (!same && !inputHash.isEmpty() && !hasHash(input, rows, inputHash)) {
      difference.addUnrecorded(ChangeCause.NEW_PROFILE, "profile");
    }
    if (!FirstSettings.canHaveHash(now.getRecipe(), rows.status.hash("settings_hash"))) {
      difference.addUnrecorded(ChangeCause.NEW_SETTINGS, "settings");
    }
    return difference;
  }

  /** The earlier input, with today's traits and priors, and today's digits of the same figures. */
  private static StockInput input(Rows rows, StockInput now) {
    Map<Integer, AnnualCatch> today = new HashMap<>();
    now.getLandings().forEach(year -> today.put(year.getYear(), year));
    List<SeriesPoint> series = new ArrayList<>();
    for (SeriesPoint point : rows.series) {
      series.add(now.getSeries().stream().filter(it -> same(point, it)).findAny().orElse(point));
    }
    series.sort(
        Comparator.comparing(SeriesPoint::getKind)
            .thenComparing(SeriesPoint::getIndex)
            .thenComparingDouble(SeriesPoint::getYear));
    return StockInput.newBuilder(now)
        .setName(text(rows.status, "name", now.getName()))
        .setSpecies(text(rows.status, "species", now.getSpecies()))
        .setArea(text(rows.status, "area", now.getArea()))
        .setLandings(
            rows.landings.values().stream().map(it -> exact(it, today.get(it.getYear()))).toList())
        .setSeries(series)
        .setAssessments(List.of())
        .build();
  }

  private static @Nullable String text(ExportRow row, String column, @Nullable String now) {
    boolean same =
        !row.has(column)
            || (now != null && EarlierExport.asSpreadsheetsKeep(now).equals(row.text(column)));
    return same ? now : row.optional(column);
  }

  private static boolean same(SeriesPoint one, SeriesPoint other) {
    return one.getIndex().equals(other.getIndex())
        && one.getKind() == other.getKind()
        && InputDifference.same(one.getYear(), other.getYear())
        && InputDifference.same(one.getValue(), other.getValue())
        && InputDifference.same(one.getCv(), other.getCv());
  }

  private static AnnualCatch exact(AnnualCatch then, @Nullable AnnualCatch now) {
    if (now == null) {
      return then;
    }
    AnnualCatch.Builder year = AnnualCatch.newBuilder(then);
    if (InputDifference.same(then.getDiscardedTonnes(), now.getDiscardedTonnes())) {
      year.setDiscardedTonnes(now.getDiscardedTonnes());
    }
    if (InputDifference.same(then.getTonnes(), now.getTonnes())) {
      year.setTonnes(now.getTonnes()).setUndividedTonnes(now.getUndividedTonnes());
    } else if (now.getUndividedTonnes() != null) {
      year.setUndividedTonnes(then.getTonnes());
    }
    return year.build();
  }

  /** A status lists its input's flags first, so those are some start of the list. */
  private static boolean hasHash(StockInput input, Rows rows, String hash) {
    List<String> order = List.of(Cells.text(rows.status.optional("flags")).split(" ", -1));
    List<Flag> flags =
        rows.flags.stream()
            .sorted(Comparator.comparing(it -> order.indexOf(it.getCode())))
            .toList();
    List<SeriesPoint> series =
        input.getSeries().stream()
            .map(point -> SeriesPoint.newBuilder(point).clearSuperseded().build())
            .toList();
    return Stream.concat(
            Stream.of(input.getFlags()),
            IntStream.rangeClosed(0, flags.size()).mapToObj(count -> flags.subList(0, count)))
        .anyMatch(
            own ->
                Fingerprints.of(
                        StockInput.newBuilder(input).setSeries(series).setFlags(own).build())
                    .equals(hash));
  }

  /** Without the earlier reporters, a missing figure shows only by its year's state or lines. */
  private static MissingInput missing(StockInput before, Now now) {
    Set<Integer> incomplete = new HashSet<>();
    before.getLandings().forEach(year -> incomplete.add(year.getYear()));
    for (Fact fact : now.facts().facts(now.stock())) {
      if (fact.getValue() instanceof Landing landing) {
        incomplete.remove(landing.getYear());
      }
    }
    now.rejected().stream()
        .map(RejectedLine::year)
        .filter(Objects::nonNull)
        .forEach(incomplete::add);
    return MissingInput.byState(
        before.getLandings(), now.fitted().getInput().getLandings(), incomplete);
  }
}
