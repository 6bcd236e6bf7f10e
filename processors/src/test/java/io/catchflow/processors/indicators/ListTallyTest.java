package io.catchflow.processors.indicators;

import static io.catchflow.processors.records.Statuses.by;
import static io.catchflow.schemas.IndicatorBasis.ESTIMATED;
import static io.catchflow.schemas.IndicatorBasis.OF_RECORD;
import static io.catchflow.schemas.StatusClass.MAXIMALLY_SUSTAINABLY_FISHED;
import static io.catchflow.schemas.StatusClass.OVERFISHED;
import static io.catchflow.schemas.StatusClass.UNDERFISHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.areas.AreaTally;
import io.catchflow.processors.records.Statuses;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.AreaSummary;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.ShareChange;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;

class ListTallyTest {
  private static final List<StatusClass> CLASSES =
      List.of(OVERFISHED, MAXIMALLY_SUSTAINABLY_FISHED, UNDERFISHED);

  private static Statuses listed(String stock) {
    return new Statuses(stock).on("sdg", "");
  }

  private static AreaSummary area(List<Statuses> stocks) {
    AreaTally area = new AreaTally();
    stocks.forEach(stock -> area.add(AreaMembers.of(stock.status())));
    return area.summary("27");
  }

  private static List<Indicator> rows(List<Statuses> stocks) {
    return ListTally.rows(
        "sdg",
        stocks.stream()
            .flatMap(stock -> ListMembers.of(stock.status(), List.of()).stream())
            .toList(),
        List.of(ListMembers.tonnes(area(stocks))));
  }

  private static Indicator row(List<Indicator> rows, int year, IndicatorBasis basis) {
    return rows.stream()
        .filter(it -> it.getGroup().isEmpty() && it.getYear() == year && it.getBasis() == basis)
        .findAny()
        .orElseThrow();
  }

  @Test
  void twoAndAHalfThousandClassesGiveExactlyTheCountsPutIn() {
    List<Statuses> stocks = new ArrayList<>();
    for (int i = 0; i < 2500; i++) {
      StatusClass stated = CLASSES.get(i < 887 ? 0 : i < 1931 ? 1 : 2);
      stocks.add(
          new Statuses("s" + i)
              .on("sdg", i % 2 == 0 ? "even" : "odd")
              .with(by("Review", 2021).setClass$(stated).setTier(1 + i % 3)));
    }

    List<Indicator> rows = rows(stocks);

    assertThat(rows)
        .extracting(
            Indicator::getGroup,
            Indicator::getKnown,
            Indicator::getOverfished,
            Indicator::getMaximallySustainablyFished,
            Indicator::getUnderfished)
        .hasSize(6)
        .containsOnly(
            tuple("", 2500, 887.0, 1044.0, 569.0),
            tuple("even", 1250, 444.0, 522.0, 284.0),
            tuple("odd", 1250, 443.0, 522.0, 285.0));
    for (IndicatorBasis basis : List.of(OF_RECORD, ESTIMATED)) {
      Indicator row = row(rows, 2021, basis);
      assertThat(List.of(row.getSustainable(), row.getSustainableQ025(), row.getSustainableQ975()))
          .containsOnly(1613 / 2500.0);
      assertThat(List.of(row.getTier1(), row.getTier2(), row.getTier3()))
          .containsExactly(834, 833, 833);
    }
  }

  @Test
  void aRecordCountsForFiveYearsAndAStockStaysOnItsListWithoutOne() {
    List<Indicator> rows =
        rows(
            List.of(
                listed("old").with(by("WG", 2010).setClass$(OVERFISHED)),
                listed("new")
                    .with(by("WG", 2014).setBbmsy(1.0))
                    .with(by("WG", 2016).setFfmsy(2.0))
                    .landing(2014, 2016, 1),
                listed("silent")));

    assertThat(rows).extracting(Indicator::getStocks).containsOnly(3);
    assertThat(
            rows.stream().filter(row -> row.getBasis() == OF_RECORD).map(Indicator::getSustainable))
        .containsExactly(0.0, 0.0, 0.0, 0.0, 0.5, 0.5, 1.0);
    assertThat(row(rows, 2016, OF_RECORD).getLeft()).isEqualTo(1);
    assertThat(row(rows, 2016, ESTIMATED).getSustainable()).isEqualTo(0.5);
  }

  @Test
  void aChangeIsSplitIntoClassAndEntry() {
    List<Statuses> stocks =
        List.of(
            listed("recovers")
                .with(by("WG", 2020).setClass$(OVERFISHED))
                .with(by("WG", 2021).setBbmsy(1.0)),
            listed("stays").with(by("WG", 2020).setClass$(OVERFISHED)),
            listed("enters").with(by("WG", 2021).setClass$(UNDERFISHED)),
            listed("enters too").with(by("WG", 2021).setClass$(UNDERFISHED)));

    assertThat(row(rows(stocks), 2021, OF_RECORD))
        .extracting(
            Indicator::getChange,
            Indicator::getChangeFromClass,
            Indicator::getChangeFromEntryExit,
            Indicator::getEntered)
        .containsExactly(0.75, 0.5, 0.25, 2);
    assertThat(area(stocks).getYears().get(1).getOverfishedChange())
        .isEqualTo(new ShareChange(-0.75, -0.5, -0.25, 2, 0));
  }

  @Test
  void landingsWeighTheKnownAndCoverageIsOfAllStocks() {
    Indicator row =
        row(
            rows(
                List.of(
                    listed("small")
                        .landing(2018, 2020, 100)
                        .with(by("WG", 2020).setClass$(OVERFISHED)),
                    listed("large")
                        .landing(2018, 2019, 150)
                        .landing(2020, 2020, 600)
                        .with(by("WG", 2020).setClass$(UNDERFISHED)),
                    listed("unknown").landing(2018, 2020, 200),
                    new Statuses("unlisted").landing(2018, 2020, 400))),
            2020,
            OF_RECORD);

    assertThat(List.of(row.getSustainable(), row.getSustainableByLandings(), row.getCoverage()))
        .containsExactly(0.5, 0.75, 0.6);
  }

  @Test
  void theEstimatedBasisCountsProbabilitiesAndTheRecordItsClass() {
    List<Indicator> rows =
        rows(
            List.of(
                listed("doubtful")
                    .with(by("WG", 2020).setBbmsy(0.8).setBbmsyLow(0.4).setBbmsyHigh(1.6)),
                listed("catch alone").landing(2020, 2020, 1).estimating(2020, 2020, 0.4)));

    assertThat(row(rows, 2020, ESTIMATED).getOverfished()).isCloseTo(0.5 + 0.975, within(1e-9));
    assertThat(row(rows, 2020, OF_RECORD))
        .extracting(Indicator::getKnown, Indicator::getSustainable, Indicator::getSustainableQ025)
        .containsExactly(1, 1.0, 0.0);
  }

  @Test
  void whoHasReportedNeverMovesAShare() {
    Random random = new Random(7);
    for (int trial = 0; trial < 8; trial++) {
      List<Statuses> punctual = new ArrayList<>();
      List<Statuses> late = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        double median = 0.2 + 2 * random.nextDouble();
        double tonnes = 1 + random.nextInt(1000);
        int last = i == 0 ? 2024 : 2024 - random.nextInt(6);
        punctual.add(listed("s" + i).landing(2015, 2024, tonnes).estimating(2015, 2024, median));
        late.add(listed("s" + i).landing(2015, last, tonnes).estimating(2015, last, median));
      }

      assertThat(withoutCarried(rows(late))).isEqualTo(rows(punctual));
      assertThat(withoutCarried(area(late).getYears())).isEqualTo(area(punctual).getYears());
    }
  }

  private static <T extends SpecificRecordBase> List<T> withoutCarried(List<T> rows) {
    rows.forEach(row -> row.put("carried", 0));
    return rows;
  }

  @Test
  void idsWithSlashesNeverShareAKey() {
    assertThat(ListTally.key(Indicator.newBuilder().setList("a/b").setGroup("c").build()))
        .isNotEqualTo(ListTally.key(Indicator.newBuilder().setList("a").setGroup("b/c").build()));
  }

  @Test
  void aProposalTakesTheLargestUntilTheyReachTheShareAndALateStockKeepsItsPlace() {
    Map<String, StockInput> stocks = new TreeMap<>();
    Map.of("late", 400, "second", 200, "third", 150, "fourth", 150, "fifth", 100, "ended", 9000)
        .forEach(
            (stock, tonnes) -> {
              int last = stock.equals("late") ? 2022 : stock.equals("ended") ? 2010 : 2024;
              List<AnnualCatch> landings =
                  new Statuses(stock).landing(2000, last, tonnes).status().getLandings();
              stocks.put(stock, StockInput.newBuilder().setLandings(landings).build());
            });

    assertThat(ListProposal.of(stocks, 0.6, 5).chosen())
        .extracting(ListProposal.Choice::stock, ListProposal.Choice::covered)
        .containsExactly(tuple("late", 0.4), tuple("second", 0.6));
    assertThat(ListProposal.of(stocks, 0.61, 5).chosen()).hasSize(3);
  }
}
