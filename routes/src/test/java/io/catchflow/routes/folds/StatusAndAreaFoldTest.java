package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static io.catchflow.schemas.StatusClass.OVERFISHED;
import static io.catchflow.schemas.StatusClass.UNASSESSED;
import static io.catchflow.schemas.StatusClass.UNDERFISHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.AreaYear;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.ShareChange;
import io.catchflow.schemas.StatusChange;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StatusAndAreaFoldTest {
  private final FoldDriver folds = new FoldDriver();

  @AfterEach
  void close() {
    folds.close();
  }

  /** A stock in area 27 with the same catch from 2000 to its last year. */
  private static StockStatus.Builder stock(String id, double tonnes, int lastYear) {
    List<AnnualCatch> landings =
        IntStream.rangeClosed(2000, lastYear)
            .mapToObj(year -> AnnualCatch.newBuilder().setYear(year).setTonnes(tonnes).build())
            .toList();
    return StockStatus.newBuilder().setStock(id).setRevision(1).setArea("27").setLandings(landings);
  }

  private static StockStatus.Builder assessed(StockStatus.Builder stock, ClassShares shares) {
    List<YearEstimate> years =
        stock.getLandings().stream()
            .map(
                y ->
                    YearEstimate.newBuilder().setYear(y.getYear()).setProbabilities(shares).build())
            .toList();
    MethodResult result = MethodResult.newBuilder().setMethod("m").setYears(years).build();
    return stock.setMethod("m").setEstimates(List.of(result));
  }

  private void publish(StockStatus.Builder status) {
    folds.write(TOPICS.stockStatus(), status.getStock(), status.build());
  }

  private List<AreaSummary> summaries() {
    folds.pass(2);
    return folds.read(TOPICS.areaSummary());
  }

  @Test
  void largeAreasAreSummedOneAtATimeWhileAStockIsNotHeldUp() {
    folds.recipe(1);
    for (int i = 0; i < 600; i++) {
      publish(stock("s" + i, 1, 2000).setArea("a" + i % 3));
    }
    folds.send("landings", "{'stock':'revised','year':2000,'tonnes':1}");

    List<AreaSummary> seen = new ArrayList<>(summaries());
    assertThat(seen).hasSizeLessThan(2);
    assertThat(folds.read(TOPICS.stockSeries())).hasSize(1);

    for (int tick = 0; tick < 10; tick++) {
      seen.addAll(summaries());
    }
    assertThat(seen).extracting(AreaSummary::getArea).containsExactlyInAnyOrder("a0", "a1", "a2");
  }

  @Test
  void eachChangeOfClassIsSentOnceThoughStatusesRepeatAndComeLate() {
    StockStatus.Builder cod = stock("cod", 1, 2000);
    publish(cod.setRevision(1).setStatus(OVERFISHED));
    publish(cod.setRevision(2).setStatus(OVERFISHED));
    publish(cod.setRevision(3).setStatus(UNDERFISHED));
    publish(cod.setRevision(2).setStatus(OVERFISHED));
    publish(cod.setRevision(3).setStatus(UNDERFISHED));

    assertThat(folds.read(TOPICS.statusChanges()))
        .extracting(StatusChange::getRevision, StatusChange::getPrevious, StatusChange::getStatus)
        .containsExactly(tuple(1L, UNASSESSED, OVERFISHED), tuple(3L, OVERFISHED, UNDERFISHED));
  }

  @Test
  void aHistoryHoldsEachRevisionOnceThoughStatusesRepeatAndComeLate() {
    for (int revision : new int[] {1, 1, 3, 2, 3, 1, 4}) {
      publish(stock("cod", revision, 2000).setRevision(revision));
    }

    assertThat(folds.read(TOPICS.statusHistory()))
        .map(history -> history.getRevisions().stream().map(StatusRevision::getRevision).toList())
        .containsExactly(List.of(1L), List.of(3L, 1L), List.of(4L, 3L, 1L));
  }

  @Test
  void sharesAreMeansOfProbabilitiesAndALateStockCountsForFiveYears() {
    ClassShares low = new ClassShares(1.0, 0.0, 0.0);
    publish(assessed(stock("cod", 100, 2006), low));
    publish(assessed(stock("hake", 300, 2000), new ClassShares(0.0, 0.5, 0.5)));
    publish(stock("new", 999, 2006));

    List<AreaYear> years = summaries().get(0).getYears();
    ClassShares byCount = new ClassShares(0.5, 0.25, 0.25);
    ClassShares byLandings = new ClassShares(0.25, 0.375, 0.375);
    assertThat(List.of(years.get(0), years.get(5), years.get(6)))
        .extracting(
            AreaYear::getStocks,
            AreaYear::getUnassessed,
            AreaYear::getCarried,
            AreaYear::getByCount,
            AreaYear::getByLandings,
            AreaYear::getRecentTonnes,
            AreaYear::getAssessedTonnes,
            AreaYear::getOverfishedQ975)
        .containsExactly(
            tuple(3, 1, 0, byCount, byLandings, 1399.0, 400.0, 0.5),
            tuple(3, 1, 1, byCount, byLandings, 1399.0, 400.0, 0.5),
            tuple(2, 1, 0, low, low, 1099.0, 100.0, 1.0));
    assertThat(years.get(6).getOverfishedChange()).isEqualTo(new ShareChange(0.5, 0.0, 0.5, 0, 1));
  }

  @Test
  void aStockThatMovesLeavesItsOldArea() {
    publish(stock("cod", 1, 2000));
    summaries();

    publish(stock("cod", 1, 2000).setRevision(2).setArea("21"));

    assertThat(summaries())
        .extracting(AreaSummary::getArea, area -> area.getYears().size())
        .containsExactly(tuple("27", 0), tuple("21", 1));
  }
}
