package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.StockSeries;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StockFoldTest {
  private final FoldDriver folds = new FoldDriver();

  @BeforeEach
  void announceARecipe() {
    folds.recipe(1);
  }

  @AfterEach
  void close() {
    folds.close();
  }

  private void land(String stock, int year, String rest) {
    folds.send("landings", "{'stock':'%s','year':%s,%s}".formatted(stock, year, rest));
  }

  private List<Double> flushedTonnes() {
    List<StockSeries> series = folds.flush();
    assertThat(series).hasSize(1);
    return series.get(0).getInput().getLandings().stream().map(AnnualCatch::getTonnes).toList();
  }

  @Test
  void aBurstGivesOneSeriesAfterTheQuietPeriod() {
    for (int year = 2000; year < 2020; year++) {
      land("a", year, "'tonnes':1");
      folds.pass(1);
    }
    assertThat(folds.read(TOPICS.stockSeries())).isEmpty();

    folds.pass(1);

    assertThat(folds.read(TOPICS.stockSeries()))
        .extracting(StockSeries::getRevision, series -> series.getInput().getLandings().size())
        .containsExactly(tuple(1L, 20));
  }

  @Test
  void aStreamThatIsNeverQuietIsPublishedAtTheMaximumWait() {
    for (int year = 1950; year < 2020; year++) {
      land("a", year, "'tonnes':1");
      folds.pass(1);
    }

    assertThat(folds.read(TOPICS.stockSeries()))
        .extracting(series -> series.getInput().getLandings().size())
        .containsExactly(30, 60);
  }

  @Test
  void factsThatShareARecordCountAsIfEachHadItsOwn() {
    List<Fact> parts =
        List.of(fact(2000, 1, 5), fact(2001, 2, 5), fact(2000, 3, 6), fact(2001, 4, 4));
    folds.write(TOPICS.facts(), "a", Fact.newBuilder().setParts(parts).build());

    assertThat(flushedTonnes()).containsExactly(3.0, 2.0);
  }

  private static Fact fact(int year, double tonnes, long sequence) {
    return Fact.newBuilder()
        .setIdentity("landing/" + year)
        .setValue(Landing.newBuilder().setStock("a").setYear(year).setTonnes(tonnes).build())
        .setSequence(sequence)
        .build();
  }

  @Test
  void theLatestRevisionStandsInWhateverOrderTheyCome() {
    land("a", 2000, "'tonnes':3,'revisedAt':'2003-01-01T00:00:00Z'");
    land("a", 2000, "'tonnes':2,'revisedAt':'2002-01-01T00:00:00Z'");
    land("a", 2001, "'tonnes':9");
    land("a", 2001, "'tonnes':8");

    assertThat(flushedTonnes()).containsExactly(3.0, 8.0);
  }

  @Test
  void aWithdrawalOutlastsAnOlderFigureThatComesAfterIt() {
    land("a", 2000, "'tonnes':1");
    land("a", 2001, "'status':'withdrawn','revisedAt':'2003-01-01T00:00:00Z'");
    land("a", 2001, "'tonnes':2,'revisedAt':'2002-01-01T00:00:00Z'");
    assertThat(flushedTonnes()).containsExactly(1.0);

    land("a", 2001, "'tonnes':4,'revisedAt':'2004-01-01T00:00:00Z'");
    assertThat(flushedTonnes()).containsExactly(1.0, 4.0);
  }

  @Test
  void aRepeatOrTheSameFigureInAnotherUnitRefitsNothing() {
    land("a", 2000, "'tonnes':1");
    folds.flush();

    land("a", 2000, "'tonnes':1");
    land("a", 2000, "'tonnes':1000,'unit':'kg','revisedAt':'2026-01-01T00:00:00Z'");
    folds.recipe(1);

    assertThat(folds.flush()).isEmpty();
  }

  @Test
  void aStockWhoseIdStartsWithAnothersKeepsItsOwnFacts() {
    land("cod", 2000, "'tonnes':1");
    land("cod-2", 2001, "'tonnes':2");

    assertThat(folds.flush())
        .extracting(series -> series.getInput().getLandings().size())
        .containsExactly(1, 1);
  }

  @Test
  void aChangedProfileSpeciesAreaOrRecipeRefitsWhatDependsOnIt() {
    land("a", 2000, "'tonnes':1,'species':'COD','area':'27'");
    land("b", 2000, "'tonnes':1,'species':'HER','area':'21'");
    folds.flush();

    folds.send("profiles", "{'stock':'b','resilience':'low'}");
    assertThat(folds.flush()).extracting(StockSeries::getStock).containsExactly("b");

    folds.send("species", "{'code':'COD','species':'Gadus morhua','tmax':20}");
    assertThat(folds.flush())
        .extracting(StockSeries::getStock, series -> series.getInput().getTraits().getTmax())
        .containsExactly(tuple("a", 20.0));

    folds.send("areas", "{'area':'21','name':'West'}");
    assertThat(folds.flush()).extracting(StockSeries::getStock).containsExactly("b");

    folds.recipe(2);
    assertThat(folds.flush())
        .extracting(StockSeries::getStock, StockSeries::getRevision)
        .containsExactly(tuple("a", 3L), tuple("b", 4L));
  }

  @Test
  void aRefitGivesANewRevisionOfOneStockOrOfAll() {
    land("a", 2000, "'tonnes':1");
    land("b", 2000, "'tonnes':1");
    folds.flush();

    folds.write(TOPICS.facts(), "b", Folds.refit());
    folds.write(TOPICS.facts(), "unknown", Folds.refit());
    assertThat(folds.flush()).extracting(StockSeries::getStock).containsExactly("b");

    folds.write(TOPICS.facts(), null, Folds.refit());
    assertThat(folds.flush())
        .extracting(StockSeries::getStock, StockSeries::getRevision)
        .containsExactly(tuple("a", 2L), tuple("b", 3L));
  }

  @Test
  void aQuietStockIsNotHeldBackByABusyOneThatCameFirst() {
    land("busy", 2000, "'tonnes':1");
    land("quiet", 2000, "'tonnes':1");
    folds.pass(1);
    land("busy", 2001, "'tonnes':1");
    folds.pass(1);

    assertThat(folds.read(TOPICS.stockSeries()))
        .extracting(StockSeries::getStock)
        .containsExactly("quiet");
  }

  @Test
  void observationsThatNoKafkaRecordCouldHoldAreLeftOutWithAFlag() {
    land("a", 2000, "'tonnes':1");
    for (int index = 0; index < 2100; index++) {
      folds.send(
          "series",
          "{'stock':'a','index':'%0190d','kind':'relative','year':2000,'value':1}"
              .formatted(index));
    }

    StockSeries series = folds.flush().get(0);

    assertThat(series.getInput().getSeries()).isEmpty();
    assertThat(series.getInput().getLandings()).hasSize(1);
    assertThat(series.getInput().getFlags())
        .extracting(Flag::getCode)
        .contains("too_many_observations");
  }

  @Test
  void aStockThatComesBeforeAnyRecipeWaitsForOne() {
    try (FoldDriver fresh = new FoldDriver()) {
      fresh.send("landings", "{'stock':'a','year':2000,'tonnes':1}");
      assertThat(fresh.flush()).isEmpty();

      fresh.recipe(1);
      assertThat(fresh.flush()).extracting(StockSeries::getRevision).containsExactly(1L);
    }
  }

  @Test
  void strayBytesInAnInternalTopicBlockNothing() {
    folds.writeBytes(TOPICS.facts(), "a", new byte[] {'h', 'i'});
    folds.writeBytes(TOPICS.stockStatus(), "a", null);
    land("a", 2000, "'tonnes':1");

    assertThat(flushedTonnes()).containsExactly(1.0);
  }
}
