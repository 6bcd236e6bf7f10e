package io.catchflow.processors.records;

import static io.catchflow.processors.records.Statuses.by;
import static io.catchflow.schemas.StatusClass.MAXIMALLY_SUSTAINABLY_FISHED;
import static io.catchflow.schemas.StatusClass.OVERFISHED;
import static io.catchflow.schemas.StatusClass.UNASSESSED;
import static io.catchflow.schemas.StatusClass.UNDERFISHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.SeriesKind;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordHeadlineTest {
  private static Statuses healthyUpTo(int year) {
    return new Statuses("cod").landing(2000, year, 100).estimating(2000, year, 1.5);
  }

  private static List<String> flags(StockStatus status) {
    return status.getFlags().stream().map(Flag::getCode).toList();
  }

  @ParameterizedTest
  @CsvSource({"2020", "2021"})
  void anAssessmentAsNewAsTheLandingsIsTheHeadlineAsStated(int year) {
    StockStatus status =
        healthyUpTo(2020)
            .with(
                by("WG", year)
                    .setBbmsy(0.4)
                    .setBbmsyLow(0.1)
                    .setBbmsyHigh(0.8)
                    .setFfmsy(1.7)
                    .setMsy(900.0))
            .status();

    assertThat(status.getYear()).isEqualTo(year);
    assertThat(status.getStatus()).isEqualTo(OVERFISHED);
    assertThat(status.getEvidence()).isEqualTo(Evidence.ASSESSMENT);
    assertThat(status.getBbmsy())
        .extracting(Quantiles::getQ025, Quantiles::getQ50, Quantiles::getQ975)
        .containsExactly(0.1, 0.4, 0.8);
    assertThat(status.getProbabilities().getOverfished()).isCloseTo(0.975, within(1e-9));
    assertThat(
            List.of(status.getFfmsy().getQ50(), status.getOverfishing(), status.getMsy().getQ50()))
        .containsExactly(1.7, 1.0, 900.0);
    assertThat(status.getTier()).isEqualTo(1);
    assertThat(status.getDetail()).contains("WG").doesNotContain("screening");
    assertThat(flags(status)).isEmpty();
  }

  @Test
  void evenBoundsGiveTheLognormalsQuartilesAndMean() {
    Quantiles q = new SplitLognormal(1, Math.exp(-0.979982), Math.exp(0.979982)).quantiles();

    assertThat(q.getQ75()).isCloseTo(Math.exp(0.5 * 0.674490), within(1e-5));
    assertThat(q.getMean()).isCloseTo(Math.exp(0.125), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "OVERFISHED, 0, 0.8",
    "MAXIMALLY_SUSTAINABLY_FISHED, 0.8, 1.2",
    "UNDERFISHED, 1.2, 99"
  })
  void aClassAloneIsCertainAndItsRangeLiesWithinIt(StatusClass stated, double from, double to) {
    for (Statuses stock : List.of(healthyUpTo(2020), new Statuses("no landings"))) {
      StockStatus status = stock.with(by("Panel", 2020).setClass$(stated)).status();

      assertThat(status.getStatus()).isEqualTo(stated);
      assertThat(status.getReason()).isNull();
      assertThat(status.getProbabilities()).isEqualTo(Findings.certain(stated));
      assertThat(status.getBbmsy().getQ025()).isBetween(from, status.getBbmsy().getQ50());
      assertThat(status.getBbmsy().getQ975()).isBetween(status.getBbmsy().getQ50(), to);
      assertThat(status.getTier()).isEqualTo(3);
    }
  }

  @Test
  void anOlderRecordStandsBesideTheEstimateAndIsDueForReviewOnceThatLeavesItsClass() {
    StockStatus moved = healthyUpTo(2020).with(by("WG", 2017).setBbmsy(0.5)).status();
    StockStatus stayed = healthyUpTo(2020).with(by("WG", 2017).setClass$(UNDERFISHED)).status();

    assertThat(moved.getStatus()).isEqualTo(UNDERFISHED);
    assertThat(moved.getYear()).isEqualTo(2020);
    assertThat(moved.getOfRecord().getClass$()).isEqualTo(OVERFISHED);
    assertThat(flags(moved)).containsExactly("due_for_review");
    assertThat(flags(stayed)).isEmpty();
  }

  @Test
  void ofOneYearTheLatestIssuedStandsAndTheOthersStayVisible() {
    StockStatus status =
        healthyUpTo(2020)
            .with(by("WG 2020", 2020).setBbmsy(1.3).setFfmsy(0.5))
            .with(by("WG 2021", 2020).setBbmsy(1.0))
            .with(by("Update", 2020).setFfmsy(1.1))
            .status();

    assertThat(status.getStatus()).isEqualTo(MAXIMALLY_SUSTAINABLY_FISHED);
    assertThat(status.getOfRecord().getSource()).isEqualTo("WG 2021");
    assertThat(status.getFfmsy().getQ50()).isEqualTo(1.1);
    assertThat(IntStream.range(0, 3).mapToObj(i -> Findings.stands(status.getAssessments(), i)))
        .containsExactly(false, true, true);
    assertThat(status.getFlags())
        .singleElement()
        .extracting(Flag::getMessage)
        .isEqualTo("WG 2021 was issued last, and stands over WG 2020 (underfished).");
  }

  @Test
  void pressureAloneIsPublishedButGivesNoClassOfRecord() {
    StockStatus status = healthyUpTo(2020).with(by("ICES", 2020).setFfmsy(0.0)).status();

    assertThat(status.getBbmsy().getQ50()).isEqualTo(1.5);
    assertThat(List.of(status.getFfmsy().getQ975(), status.getOverfishing())).containsOnly(0.0);
    assertThat(status.getOfRecord().getClass$()).isNull();
  }

  @Test
  void aClosedFisheryAssessedInASeriesIsOverfished() {
    for (Statuses stock :
        List.of(new Statuses("closed"), new Statuses("zero").landing(1985, 2024, 0))) {
      StockStatus status = stock.with(SeriesKind.BBMSY, 2024, 0.2).status();

      assertThat(status.getStatus()).isEqualTo(OVERFISHED);
      assertThat(status.getBbmsy().getQ50()).isEqualTo(0.2);
      assertThat(status.getYear()).isEqualTo(2024);
    }
  }

  @Test
  void whatWasStatedIsNeverCalledAScreeningResult() {
    Statuses inASeries = healthyUpTo(2020).with(SeriesKind.BBMSY, 2020, 1.5);
    Statuses beforeYearsWithoutCatch =
        new Statuses("closed")
            .landing(2000, 2020, 0)
            .estimating(2018, 2018, 0.5)
            .with(by("WG", 2018).setClass$(OVERFISHED));
    Statuses carriedForward = healthyUpTo(2020).with(SeriesKind.BBMSY, 2019, 1.5);

    assertThat(Stream.of(inASeries, beforeYearsWithoutCatch, carriedForward))
        .map(
            stock ->
                stock
                    .restingOn(Evidence.PAST_ASSESSMENT)
                    .status()
                    .getDetail()
                    .contains("screening"))
        .containsExactly(false, false, true);
  }

  @Test
  void aTierFollowsTheBestEvidenceThatTheHeadlineRestsOn() {
    Function<Integer, Statuses> assessedIn =
        year ->
            healthyUpTo(2020)
                .restingOn(Evidence.PAST_ASSESSMENT)
                .with(by("WG", year).setBbmsy(1.5));

    assertThat(
            Stream.of(
                    healthyUpTo(2020),
                    healthyUpTo(2020)
                        .restingOn(Evidence.INDEX)
                        .with(SeriesKind.RELATIVE, 2019.5, 3),
                    healthyUpTo(2020).with(by("WG", 2020).setBbmsy(1.5).setTier(2)),
                    assessedIn.apply(2015),
                    assessedIn.apply(2014),
                    assessedIn.apply(2015).restingOn(Evidence.CATCH_ONLY),
                    new Statuses("unassessed"))
                .map(stock -> stock.status().getTier()))
        .containsExactly(3, 2, 2, 1, 3, 3, null);
    assertThat(flags(assessedIn.apply(2014).status())).containsExactly("record_too_old");
  }

  @Test
  void aStockThatIsOnlyListedSaysSo() {
    StockStatus status = new Statuses("cdo").on("sdg", "").status();

    assertThat(status.getStatus()).isEqualTo(UNASSESSED);
    assertThat(flags(status)).containsExactly("only_listed");
  }
}
