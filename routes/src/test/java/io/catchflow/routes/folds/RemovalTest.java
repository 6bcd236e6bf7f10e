package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.SENT;
import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.StockSeries;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How stocks come and go. */
class RemovalTest {

  private final FoldDriver folds = new FoldDriver();

  @BeforeEach
  void announceARecipe() {
    folds.recipe(1);
  }

  @AfterEach
  void close() {
    folds.close();
  }

  private void land(String rest, int secondsLater) {
    for (int year = 2001; year <= 2020; year++) {
      String json = "{'stock':'cod','year':%s,%s}".formatted(year, rest);
      folds.send("landings", json, 0, SENT.plusSeconds(secondsLater));
    }
  }

  @Test
  void aStockWhoseFactsAreAllWithdrawnIsRemovedOnceAndOldFiguresDoNotBringItBack() {
    land("'tonnes':5", 0);
    folds.send("profiles", "{'stock':'cod','name':'Cod'}");
    folds.flush();
    land("'status':'withdrawn'", 10);
    assertThat(folds.flush()).extracting(StockSeries::getRemoved).containsExactly(false);

    folds.send("profiles", "{'stock':'cod','status':'withdrawn'}");
    assertThat(folds.flush())
        .extracting(StockSeries::getRevision, StockSeries::getRemoved)
        .containsExactly(tuple(3L, true));

    land("'tonnes':5", 0);
    folds.recipe(2);
    folds.write(TOPICS.facts(), null, Folds.refit());
    assertThat(folds.flush()).isEmpty();
    assertThat(folds.entries(StockFacts.SINGLES)).as("the recipe alone").isOne();

    folds.send("landings", "{'stock':'cod','year':2005,'tonnes':7}", 0, SENT.plusSeconds(20));
    land("'tonnes':5", 0);
    assertThat(folds.flush())
        .extracting(
            StockSeries::getRevision,
            StockSeries::getRemoved,
            it -> it.getInput().getLandings().size())
        .containsExactly(tuple(4L, false, 1));
  }

  @Test
  void aStockThatHadAnIndexKeepsToTheSlowRouteEvenAfterItsRemoval() {
    String point = "{'stock':'cod','index':'trawl','kind':'relative','year':2000,%s}";
    folds.send("series", point.formatted("'value':3"));
    folds.pass(40);
    folds.send("series", point.formatted("'status':'withdrawn'"));
    folds.pass(40);
    land("'tonnes':5", 0);
    folds.pass(40);

    assertThat(folds.read(TOPICS.stockSeries())).isEmpty();
    assertThat(folds.read(TOPICS.productionJobs()))
        .extracting(StockSeries::getRevision, StockSeries::getRemoved)
        .containsExactly(tuple(1L, false), tuple(2L, true), tuple(3L, false));
  }

  @Test
  void aWithdrawalAloneMakesNoStock() {
    land("'status':'withdrawn'", 0);

    assertThat(folds.flush()).isEmpty();
  }

  @Test
  void aRemovedStockLeavesItsAreaAndItsHistoryEndsInATombstone() {
    AnnualCatch landed = AnnualCatch.newBuilder().setYear(2020).setTonnes(5.0).build();
    StockStatus.Builder cod = StockStatus.newBuilder().setStock("cod").setRevision(1);
    folds.write(
        TOPICS.stockStatus(), "cod", cod.setArea("27").setLandings(List.of(landed)).build());
    folds.write(
        TOPICS.stockStatus(),
        "cod",
        cod.setRevision(2).clearArea().clearLandings().setRemoved(true).build());
    folds.writeBytes(TOPICS.stockStatus(), "cod", null);
    folds.pass(2);

    assertThat(folds.read(TOPICS.statusHistory()))
        .map(history -> history == null ? null : history.getRemoved())
        .containsExactly(false, true, null);
    assertThat(folds.read(TOPICS.areaSummary()))
        .isNotEmpty()
        .allMatch(area -> area.getYears().isEmpty());
  }

  @Test
  void aProfileWaitsForItsLandingsWhileOthersAreComingButNotForEver() {
    folds.send("profiles", "{'stock':'cod','name':'Cod'}");
    folds.send("profiles", "{'stock':'never-fished','name':'Rare'}");
    for (int year = 2001; year <= 2010; year++) {
      folds.send("landings", "{'stock':'hake','year':%s,'tonnes':1}".formatted(year));
      folds.pass(1);
    }
    land("'tonnes':5", 0);
    assertThat(folds.read(TOPICS.stockSeries())).isEmpty();

    folds.pass(2);

    assertThat(folds.read(TOPICS.stockSeries()))
        .extracting(StockSeries::getStock, it -> it.getInput().getLandings().size())
        .containsExactlyInAnyOrder(tuple("cod", 20), tuple("hake", 10), tuple("never-fished", 0));
  }

  @Test
  void aFirstClassAfterAProfileAloneIsNoChangeOfClassButOneAfterTooFewYearsIs() {
    for (Integer yearBefore : new Integer[] {null, 2019}) {
      String id = "after-" + yearBefore;
      StockStatus.Builder stock = StockStatus.newBuilder().setStock(id);
      folds.write(TOPICS.stockStatus(), id, stock.setRevision(1).setYear(yearBefore).build());
      stock.setRevision(2).setYear(2020).setStatus(StatusClass.OVERFISHED);
      folds.write(TOPICS.stockStatus(), id, stock.build());
    }

    assertThat(folds.read(TOPICS.statusHistory()))
        .map(history -> history.getRevisions().get(0).getPreviousStatus())
        .containsExactly(null, null, null, StatusClass.UNASSESSED);
  }

  @Test
  void aReporterUnderTwoNamesIsFlaggedUntilOneIsWithdrawn() {
    land("'tonnes':500,'reporter':'UK'", 0);
    land("'tonnes':70,'reporter':'IE'", 0);
    assertThat(folds.flush().get(0).getInput().getFlags()).isEmpty();

    land("'tonnes':500,'reporter':'United Kingdom'", 0);
    assertThat(folds.flush().get(0).getInput().getFlags())
        .extracting(Flag::getCode, flag -> flag.getYears().size())
        .containsExactly(tuple("repeated_reporter", 20));

    land("'status':'withdrawn','reporter':'UK'", 1);
    assertThat(folds.flush().get(0).getInput().getFlags()).isEmpty();
  }
}
