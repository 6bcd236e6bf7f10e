package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.assessment.Headline;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.ListFact;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ListFoldTest {
  private static final MethodResult NO_ESTIMATE =
      MethodResult.newBuilder().setReason(NoEstimateReason.TOO_SHORT).build();

  private final FoldDriver folds = new FoldDriver();

  @BeforeEach
  void announceRecipe() {
    folds.recipe(1);
  }

  @AfterEach
  void close() {
    folds.close();
  }

  private void assess(String stock, String source, String rest) {
    folds.send(
        "assessments",
        "{'stock':'%s','year':2020,'source':'%s',%s}".formatted(stock, source, rest));
  }

  /** The rows of record that follow from what was sent since the last call. */
  private List<Indicator> published() {
    for (StockSeries series : folds.flush()) {
      folds.write(
          TOPICS.stockStatus(),
          series.getStock(),
          Headline.choose(series, List.of(NO_ESTIMATE), Instant.EPOCH));
    }
    folds.write(TOPICS.areaFacts(), null, new AreaFact(new Flush()));
    folds.write(TOPICS.listFacts(), null, new ListFact(new Flush()));
    return folds.read(TOPICS.indicators()).stream()
        .filter(row -> row.getBasis() == IndicatorBasis.OF_RECORD)
        .toList();
  }

  private List<Double> overfished() {
    return published().stream().map(Indicator::getOverfished).toList();
  }

  @Test
  void theLatestIssuedStandsWhateverTheOrderOfArrivalAndAWithdrawalBringsBackTheOneBefore() {
    folds.send("lists", "{'list':'sdg','stock':'cod'}");
    assess("cod", "A", "'class':'O','revisedAt':'2022-01-01'");
    assess("cod", "B", "'class':'U','revisedAt':'2021-01-01'");
    assertThat(overfished()).containsExactly(1.0);

    assess("cod", "A", "'status':'withdrawn'");
    assertThat(overfished()).containsExactly(0.0);
  }

  @Test
  void anUndatedAssessmentThatIsSentAgainIsTheLatest() {
    folds.send("lists", "{'list':'sdg','stock':'cod'}");
    assess("cod", "B", "'class':'O'");
    assess("cod", "A", "'class':'U'");
    assertThat(overfished()).containsExactly(0.0);

    assess("cod", "B", "'class':'O'");
    assertThat(overfished()).containsExactly(1.0);
  }

  @Test
  void onlyChangedRowsAreSentAndThoseOfAGroupOrListThatIsGoneAreTakenBack() {
    assess("cod", "WG", "'class':'O'");
    folds.send("lists", "{'list':'sdg','stock':'cod','group':'north'}");
    published();

    folds.send("lists", "{'list':'sdg','stock':'cod','group':'south'}");
    assertThat(published())
        .extracting(Indicator::getGroup, Indicator::getStocks, Indicator::getRevision)
        .containsExactly(tuple("south", 1, 1L), tuple("north", 0, 2L));

    folds.send("lists", "{'list':'sdg','stock':'cod','status':'withdrawn'}");
    assertThat(published())
        .extracting(Indicator::getGroup, Indicator::getStocks)
        .containsExactly(tuple("", 0), tuple("south", 0));
  }

  @Test
  void theCatchOfAStockThatIsOnNoListMovesTheCoverage() {
    folds.send("lists", "{'list':'sdg','stock':'cod'}");
    folds.send("landings", "{'stock':'cod','area':'27','year':2020,'tonnes':60}");
    assertThat(published()).extracting(Indicator::getCoverage).containsExactly(1.0);

    folds.send("landings", "{'stock':'hake','area':'34','year':2020,'tonnes':40}");
    assertThat(published()).extracting(Indicator::getCoverage).containsExactly(0.6);
  }
}
