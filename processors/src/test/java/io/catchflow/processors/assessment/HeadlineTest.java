package io.catchflow.processors.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import io.catchflow.schemas.internal.StockInput;
import io.catchflow.schemas.internal.StockSeries;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadlineTest {
  private static final MethodResult TOO_SHORT =
      MethodResult.newBuilder()
          .setMethod("first")
          .setReason(NoEstimateReason.TOO_SHORT)
          .setDetail("Wait.")
          .build();

  private static StockSeries series(int years, String... methods) {
    List<AnnualCatch> landings =
        IntStream.range(0, years)
            .mapToObj(t -> AnnualCatch.newBuilder().setYear(2000 + t).setTonnes(50.0 + t).build())
            .toList();
    return StockSeries.newBuilder()
        .setStock("a")
        .setInput(StockInput.newBuilder().setLandings(landings).build())
        .setRecipe(Recipe.newBuilder().setMethods(List.of(methods)).build())
        .build();
  }

  private static MethodResult answer(double median) {
    Quantiles bbmsy = Quantiles.newBuilder().setQ50(median).build();
    YearEstimate year = YearEstimate.newBuilder().setYear(2002).setBbmsy(bbmsy).build();
    return MethodResult.newBuilder()
        .setMethod("second")
        .setEvidence(Evidence.CATCH_ONLY)
        .setYears(List.of(year))
        .build();
  }

  private static StockStatus choose(MethodResult... results) {
    return Headline.choose(series(3), List.of(results), Instant.EPOCH);
  }

  @ParameterizedTest
  @CsvSource({
    "0.799,OVERFISHED",
    "0.8,MAXIMALLY_SUSTAINABLY_FISHED",
    "1.2,MAXIMALLY_SUSTAINABLY_FISHED",
    "1.201,UNDERFISHED"
  })
  void theClassIsThatOfTheMedianByFaosLimits(double median, StatusClass expected) {
    assertThat(choose(answer(median)).getStatus()).isEqualTo(expected);
  }

  @Test
  void theFirstMethodThatAnswersIsTheHeadlineAndAFallbackIsFlagged() {
    StockStatus status = choose(TOO_SHORT, answer(1));

    assertThat(status.getMethod()).isEqualTo("second");
    assertThat(status.getFlags()).extracting(Flag::getCode).containsExactly("fallback_method");
    assertThat(status.getDetail()).contains("not quota advice");
  }

  @Test
  void withoutAnAnswerTheStockKeepsItsYearAndGetsTheReason() {
    assertThat(choose(TOO_SHORT))
        .extracting(
            StockStatus::getStatus,
            StockStatus::getReason,
            StockStatus::getDetail,
            StockStatus::getYear)
        .containsExactly(StatusClass.UNASSESSED, NoEstimateReason.TOO_SHORT, "Wait.", 2002);
  }

  @Test
  void oneMethodsFailureLeavesTheOthersEstimates() {
    List<MethodResult> results =
        new MethodStages((result, took) -> {}, StatusModel.shipped())
            .estimate(new FitRequest(series(20, "unheard-of", "cmsy")));

    assertThat(results)
        .extracting(MethodResult::getReason)
        .containsExactly(NoEstimateReason.FAILED, null);
    assertThat(results.get(1).getYears()).hasSize(20);
  }
}
