package io.catchflow.processors.history;

import static io.catchflow.schemas.ChangeCause.MISSING_INPUT;
import static io.catchflow.schemas.ChangeCause.NEW_ASSESSMENT;
import static io.catchflow.schemas.ChangeCause.NEW_EVIDENCE;
import static io.catchflow.schemas.ChangeCause.NEW_METHOD_VERSION;
import static io.catchflow.schemas.ChangeCause.NEW_PROFILE;
import static io.catchflow.schemas.ChangeCause.NEW_SETTINGS;
import static io.catchflow.schemas.ChangeCause.NEW_STOCK;
import static io.catchflow.schemas.ChangeCause.NEW_YEAR;
import static io.catchflow.schemas.ChangeCause.OTHER;
import static io.catchflow.schemas.ChangeCause.REVISED_LANDINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.ClassLimits;
import io.catchflow.processors.assessment.FitRequest;
import io.catchflow.processors.assessment.Headline;
import io.catchflow.processors.assessment.MethodStages;
import io.catchflow.processors.assessment.Recipes;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.CauseEffect;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.InputComparison;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.StatusGrounds;
import io.catchflow.schemas.StatusHistory;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.FittedInput;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoriesTest {
  private static final StatusModel MODEL = StatusModel.shipped();
  private static final MethodStages METHODS = new MethodStages((result, took) -> {}, MODEL);
  private static final Recipe RECIPE =
      Recipes.of(
          List.of(StatusMethods.named("ensemble").orElseThrow()),
          1,
          new ClassLimits(0.8, 1.2),
          Map.of());

  /** A catch that rises and falls from 2000 to 2019, with some years given anew. */
  private static StockInput.Builder stock(AnnualCatch... changed) {
    Map<Integer, AnnualCatch> years = new TreeMap<>();
    IntStream.range(0, 20)
        .forEach(i -> years.put(2000 + i, year(2000 + i, 300 + 9.0 * i * (19 - i))));
    Stream.of(changed).forEach(year -> years.put(year.getYear(), year));
    return StockInput.newBuilder().setLandings(List.copyOf(years.values()));
  }

  private static AnnualCatch year(int year, double tonnes) {
    return AnnualCatch.newBuilder().setYear(year).setTonnes(tonnes).build();
  }

  private static AnnualCatch year(int year, Double tonnes, CatchState state, boolean provisional) {
    return new AnnualCatch(year, tonnes, null, state, provisional, null);
  }

  private static FittedInput fitted(long revision, StockInput.Builder input) {
    return new FittedInput(revision, input.build(), RECIPE);
  }

  private static StockSeries series(FittedInput previous, FittedInput now) {
    return StockSeries.newBuilder()
        .setStock("cod")
        .setRevision(now.getRevision())
        .setInput(now.getInput())
        .setRecipe(now.getRecipe())
        .setPrevious(previous)
        .build();
  }

  private static StockStatus status(StockSeries series) {
    List<MethodResult> results = METHODS.estimate(new FitRequest(series));
    return new CauseFits(MODEL).compared(series, Headline.choose(series, results, Instant.EPOCH));
  }

  private static double median(StockInput.Builder input) {
    return status(series(null, fitted(1, input))).getBbmsy().getQ50();
  }

  private static StatusRevision after(StockStatus first, StockStatus second) {
    HistoryMark mark = Histories.extend(null, first).orElseThrow();
    return Histories.extend(mark, second).orElseThrow().getHistory().getRevisions().get(0);
  }

  private static StatusRevision revision(StockInput.Builder before, StockInput.Builder now) {
    FittedInput first = fitted(1, before);
    return after(status(series(null, first)), status(series(first, fitted(2, now))));
  }

  private static List<String> changes(FittedInput before, FittedInput now) {
    MissingInput missing =
        MissingInput.byState(before.getInput().getLandings(), now.getInput().getLandings());
    return words(new InputDifference(before, now, missing));
  }

  private static List<String> changes(StockInput.Builder before, StockInput.Builder now) {
    return changes(fitted(1, before), fitted(2, now));
  }

  private static List<String> words(InputDifference difference) {
    return Stream.of(ChangeCause.values())
        .flatMap(
            cause ->
                Sentences.rows(
                        difference.changes().stream().filter(it -> it.getCause() == cause).toList(),
                        false)
                    .stream()
                    .map(row -> cause + " " + row))
        .toList();
  }

  @Test
  void eachCauseMovesTheStatusAsAFitWithThatChangeAloneDoes() {
    Traits traits = Traits.newBuilder().setResilience("very low").setTmax(90.0).build();
    AnnualCatch revised = year(2018, 2500);
    AnnualCatch added = year(2020, 40);
    double before = median(stock());

    StatusRevision revision = revision(stock(), stock(revised, added).setTraits(traits));

    assertThat(revision.getEffects())
        .extracting(CauseEffect::getCause, CauseEffect::getMedian)
        .containsExactly(
            tuple(NEW_YEAR, median(stock(added)) - before),
            tuple(REVISED_LANDINGS, median(stock(revised)) - before),
            tuple(NEW_PROFILE, median(stock().setTraits(traits)) - before));
    assertThat(revision.getEffects()).allMatch(effect -> effect.getMedian() != 0);
    double explained = revision.getEffects().stream().mapToDouble(CauseEffect::getMedian).sum();
    assertThat(explained + revision.getInteraction().getMedian())
        .isCloseTo(revision.getBbmsy().getQ50() - before, within(1e-12));
    assertThat(revision.getInputs())
        .extracting(InputChange::getColumn, InputChange::getPrevious, InputChange::getValue)
        .containsExactly(
            tuple("tonnes", null, "40"),
            tuple("tonnes", "462", "2500"),
            tuple("resilience", null, "very low"),
            tuple("tmax", null, "90"));
    assertThat(revision.getAcrossYears()).isTrue();
    assertThat(revision.getMedianInPreviousYear()).isPositive();
    assertThat(revision.getDetail())
        .contains(
            "Landings revised for 2018 (462 t to 2500 t).", "different years: 2019 with 2020");
  }

  @Test
  void aSingleCauseHasTheWholeChangeWithoutAnotherFit() {
    FittedInput first = fitted(1, stock());
    StockStatus before = status(series(null, first));
    StockStatus now = status(series(first, fitted(2, stock(year(2019, 900)))));

    assertThat(now.getComparison().getFits()).isEmpty();
    assertThat(after(before, now).getEffects())
        .containsExactly(
            new CauseEffect(
                REVISED_LANDINGS,
                now.getBbmsy().getQ50() - before.getBbmsy().getQ50(),
                now.getProbabilities().getOverfished()
                    - before.getProbabilities().getOverfished()));
    assertThat(after(before, now).getAcrossYears()).isFalse();
  }

  @Test
  void aNewVersionIsMeasuredOnTheEarlierInputAndTheRestUnderIt() {
    Recipe old = Recipe.newBuilder(RECIPE).setVersions(Map.of("ensemble", "0")).build();
    FittedInput first = new FittedInput(1L, stock().build(), old);
    StockStatus published =
        StockStatus.newBuilder()
            .setRevision(1)
            .setBbmsy(Quantiles.newBuilder().setQ50(2).build())
            .build();
    StockInput.Builder revised = stock(year(2019, 900));

    assertThat(after(published, status(series(first, fitted(2, revised)))).getEffects())
        .extracting(CauseEffect::getCause, CauseEffect::getMedian)
        .containsExactly(
            tuple(REVISED_LANDINGS, median(revised) - median(stock())),
            tuple(NEW_METHOD_VERSION, median(stock()) - 2));
  }

  @Test
  void anEmptyCellIsNoRevisionButAWithdrawalIs() {
    AnnualCatch empty = year(2005, null, CatchState.MISSING, false);
    List<AnnualCatch> years = stock().getLandings();

    assertThat(changes(stock(), stock(empty)))
        .containsExactly("MISSING_INPUT 2005 (930 t to none)");
    assertThat(changes(stock(), stock(year(2005, 600.0, CatchState.PARTLY_MISSING, false))))
        .containsExactly("MISSING_INPUT 2005 (930 t to 600 t)");
    assertThat(changes(stock(), stock(year(2020, null, CatchState.MISSING, false)))).isEmpty();
    assertThat(changes(stock(), stock(year(2005, 930.0, CatchState.PARTLY_MISSING, false))))
        .isEmpty();
    assertThat(changes(stock(), stock().setLandings(years.subList(1, 20))))
        .containsExactly("REVISED_LANDINGS 2000 (300 t to none)");
  }

  @Test
  void aMissingReporterDoesNotHideAnothersRevisionOfTheSameYear() {
    InputDifference difference =
        new InputDifference(
            fitted(1, stock()),
            fitted(2, stock(year(2005, 700))),
            new MissingInput(Map.of(2005, 330.0), false));

    assertThat(words(difference))
        .containsExactly(
            "REVISED_LANDINGS 2005 (600 t to 700 t)", "MISSING_INPUT 2005 (930 t to 600 t)");
    assertThat(difference.withOnly(REVISED_LANDINGS).getInput())
        .isEqualTo(stock(year(2005, 1030)).build());
    assertThat(difference.withOnly(MISSING_INPUT).getInput())
        .isEqualTo(stock(year(2005, 600)).build());
  }

  @Test
  void aProvisionalYearThatFillsUpIsNew() {
    StockInput.Builder provisional = stock(year(2020, 5.0, CatchState.REPORTED, true));

    assertThat(changes(provisional, stock(year(2020, 60))))
        .containsExactly("NEW_YEAR 2020 (5 t to 60 t, no longer provisional)");
  }

  @Test
  void observationsAndAssessmentsAreComparedRowByRow() {
    SeriesPoint gone = new SeriesPoint("trawl", SeriesKind.RELATIVE, 2011.0, 5.0, null, false);
    SeriesPoint was = new SeriesPoint("trawl", SeriesKind.RELATIVE, 2012.0, 4e-12, null, false);
    SeriesPoint is = new SeriesPoint("trawl", SeriesKind.RELATIVE, 2012.0, 5e-12, null, false);
    SeriesPoint added = new SeriesPoint("trawl", SeriesKind.RELATIVE, 2010.0, 6.0, 0.2, false);
    StockAssessment a =
        StockAssessment.newBuilder().setYear(2019).setSource("A").setBbmsy(1.0).build();
    StockAssessment b = StockAssessment.newBuilder(a).setSource("B").build();

    InputDifference difference =
        new InputDifference(
            fitted(1, stock().setSeries(List.of(gone, was)).setAssessments(List.of(a, b))),
            fitted(2, stock().setSeries(List.of(added, is)).setAssessments(List.of(b, a))),
            MissingInput.NONE);

    assertThat(words(difference))
        .containsExactly(
            "NEW_EVIDENCE 'trawl' 2010 (relative 6, cv 0.2)",
            "NEW_EVIDENCE 'trawl' 2012 (relative 0.000000000004 to 0.000000000005)",
            "NEW_ASSESSMENT 2019 (source B to A)",
            "MISSING_INPUT 'trawl' 2011 (relative 5 to none)");
    assertThat(difference.withOnly(NEW_EVIDENCE).getInput().getSeries())
        .containsExactly(added, gone, is);
    assertThat(difference.withOnly(MISSING_INPUT).getInput().getSeries()).containsExactly(was);
    assertThat(difference.withOnly(NEW_ASSESSMENT).getInput().getAssessments())
        .containsExactly(b, a);
    assertThat(difference.withOnly(NEW_SETTINGS).getInput().getAssessments()).containsExactly(a, b);
  }

  @Test
  void aProfileThatIsGoneIsMissingAndAPlaceOnAListMovesNothing() {
    StockInput.Builder known = stock().setTraits(Traits.newBuilder().setTmax(9.0).build());
    InputDifference difference =
        new InputDifference(fitted(1, known), fitted(2, stock()), new MissingInput(Map.of(), true));
    assertThat(words(difference)).containsExactly("MISSING_INPUT tmax (9 to none)");
    assertThat(difference.withOnly(MISSING_INPUT).getInput()).isEqualTo(stock().build());

    FittedInput first = fitted(1, stock());
    ListEntry place = ListEntry.newBuilder().setList("ours").setGroup("north").build();
    StockSeries listed =
        StockSeries.newBuilder(series(first, fitted(2, stock()))).setLists(List.of(place)).build();
    StatusRevision revision = after(status(series(null, first)), status(listed));
    assertThat(revision.getDetail())
        .isEqualTo("Reference lists changed: 'ours' (now listed, group north).");
    assertThat(revision.getEffects()).isEmpty();
  }

  @Test
  void aModelIsAVersionAndASeedIsASetting() {
    Recipe other = Recipe.newBuilder(RECIPE).setModel("0123456789").setSeed(2).build();

    assertThat(changes(new FittedInput(1L, stock().build(), other), fitted(2, stock())))
        .containsExactly(
            "NEW_METHOD_VERSION model (01234567 to " + MODEL.hash().substring(0, 8) + ")",
            "NEW_SETTINGS seed (2 to 1)");
  }

  @Test
  void aRevisionThatWasNeverFittedLosesNoCause() {
    Traits traits = Traits.newBuilder().setResilience("low").build();
    FittedInput first = fitted(1, stock());
    FittedInput second = fitted(2, stock().setTraits(traits));
    StockSeries third = series(second, fitted(3, stock(year(2001, 1)).setTraits(traits)));
    StockStatus published = status(series(null, first));

    assertThat(after(published, status(CauseFits.later(third, series(first, second)))).getCauses())
        .containsExactly(REVISED_LANDINGS, NEW_PROFILE);
    assertThat(after(published, status(third)).getCauses())
        .containsExactly(REVISED_LANDINGS, OTHER);
  }

  @Test
  void aHistoryOfRecordsFormatTwoGoesOn() {
    StatusGrounds grounds =
        StatusGrounds.newBuilder()
            .setLandings(Map.of("2000", "250 reported", "2001", " missing"))
            .setVersions(Map.of("ensemble", "0"))
            .build();
    StatusRevision last = StatusRevision.newBuilder().setRevision(1).setYear(2000).build();
    HistoryMark mark =
        new HistoryMark(new StatusHistory("cod", List.of(last), false), grounds, List.of());

    StatusRevision next =
        Histories.extend(mark, status(series(null, fitted(2, stock()))))
            .orElseThrow()
            .getHistory()
            .getRevisions()
            .get(0);

    assertThat(next.getCauses()).containsExactly(NEW_YEAR, REVISED_LANDINGS, NEW_METHOD_VERSION);
    assertThat(next.getDetail()).contains("2000 (250 t to 300 t)", "does not record");
  }

  @Test
  void theLastThirtyRevisionsAreKeptWithinOneRecordAndARepeatAddsNone() {
    InputChange large =
        new InputChange(NEW_EVIDENCE, "series", "x".repeat(200), 1.0, "cv", "1", "2");
    StockStatus.Builder status = StockStatus.newBuilder().setRevision(1);
    HistoryMark mark = Histories.extend(null, status.build()).orElseThrow();
    assertThat(mark.getHistory().getRevisions().get(0).getCauses()).containsExactly(NEW_STOCK);
    for (long revision = 2; revision <= 40; revision++) {
      status.setComparison(
          new InputComparison(revision - 1, Collections.nCopies(200, large), 5, List.of()));
      mark = Histories.extend(mark, status.setRevision(revision).build()).orElseThrow();
    }

    List<StatusRevision> kept = mark.getHistory().getRevisions();
    assertThat(kept)
        .extracting(StatusRevision::getRevision)
        .hasSize(30)
        .startsWith(40L)
        .endsWith(11L);
    assertThat(kept).allMatch(it -> it.getInputs().size() + it.getUnlistedInputs() == 205);
    assertThat(kept.get(0).getInputs()).hasSize(200);
    assertThat(Wire.of(HistoryMark.class).encode(mark).length).isLessThan(500_000);
    assertThat(Histories.extend(mark, status.build())).isEmpty();
  }

  @Test
  void aStockFirstSeenAtALaterRevisionIsNotCalledNew() {
    StockStatus seventh = StockStatus.newBuilder().setRevision(7).build();

    assertThat(Histories.extend(null, seventh).orElseThrow().getHistory().getRevisions())
        .flatExtracting(StatusRevision::getCauses)
        .containsExactly(OTHER);
  }
}
