package io.catchflow.models.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.Stock;
import io.catchflow.models.validation.Scores;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One member sees the truth through a curve and a little noise, and the other sees nothing. */
class SuperensembleTest {
  private static final List<AssessedStock> SEEN = SimulatedStocks.draw(250, 1);
  private static final List<AssessedStock> UNSEEN = SimulatedStocks.draw(200, 2);
  private static final List<StatusMethod> MEMBERS = members();
  private static final StatusModel MODEL =
      new Training(false, notice -> {})
          .fitSuperensemble(
              SEEN,
              Stream.concat(Stream.of(new Mprm(StatusModel.shipped().panel())), MEMBERS.stream())
                  .toList());

  private static List<StatusMethod> members() {
    var random = new Random(3);
    Map<Stock, Double> seer = new IdentityHashMap<>();
    Map<Stock, Double> blind = new IdentityHashMap<>();
    for (AssessedStock s : Stream.concat(SEEN.stream(), UNSEEN.stream()).toList()) {
      seer.put(s.stock(), 2 * Math.sqrt(s.lastBbmsy()) * Math.exp(random.nextGaussian(0, 0.05)));
      blind.put(s.stock(), Math.exp(random.nextGaussian(0, 0.5)));
    }
    return List.of(
        new FakeMember("blind", stock -> blind.getOrDefault(stock, 1.0)),
        new FakeMember("seer", stock -> seer.getOrDefault(stock, 1.0)));
  }

  private static Estimate estimate(StatusModel model, AssessedStock stock) {
    return (Estimate) new Ensemble(model, MEMBERS).estimate(stock.stock(), stock.context());
  }

  @Test
  void learnsWhichMemberToBelieveAndHowFarOffItsOwnAnswersAre() {
    List<Estimate> estimates = UNSEEN.stream().map(stock -> estimate(MODEL, stock)).toList();
    double[] truths = UNSEEN.stream().mapToDouble(AssessedStock::lastBbmsy).toArray();

    Scores scores =
        Scores.of(
            IntStream.range(0, truths.length)
                .mapToObj(i -> new Scores.Trial(truths[i], estimates.get(i).last().bbmsy()))
                .toList(),
            Scores.constant(truths));

    // The seer's own noise allows no less than 0.067.
    assertThat(scores.mape()).isBetween(0.05, 0.11);
    assertThat(scores.cover50()).isBetween(0.4, 0.62);
    assertThat(scores.cover95()).isBetween(0.9, 0.995);
    assertThat(meanWeight(estimates, "seer")).isGreaterThan(1);
    assertThat(meanWeight(estimates, "blind")).isCloseTo(0, within(0.1));
  }

  private static double meanWeight(List<Estimate> estimates, String member) {
    return estimates.stream()
        .flatMap(estimate -> estimate.basis().members().stream())
        .filter(m -> m.method().equals(member))
        .mapToDouble(Basis.Member::weight)
        .average()
        .orElseThrow();
  }

  @Test
  void leavesAStockWithAnAssessmentToTheShippedModel() {
    Stock stock = SimulatedStocks.assessed(SEEN.get(0).stock(), new Assessment(2010, 0.6, 0.1));

    assertThat(SimulatedStocks.estimate(MODEL, stock))
        .isEqualTo(SimulatedStocks.estimate(StatusModel.shipped(), stock));
  }

  @Test
  void theTreesOfAModelOfFormatThreeStillAnswer() {
    String trees = MODEL.text().replaceFirst("(?s).*has superensemble = 1\n(.*)end = .*", "$1");
    StatusModel old = StatusModel.parse(StatusModelTest.oldFormat(3, trees));

    assertThat(estimate(old, UNSEEN.get(0)).basis().explanation()).startsWith("A superensemble");
    assertThat(estimate(old, UNSEEN.get(0)).last().bbmsy().q50())
        .isCloseTo(UNSEEN.get(0).lastBbmsy(), withinPercentage(30));
  }

  @ParameterizedTest
  @CsvSource({
    "'tree inputs = \\d+', 'tree inputs = 999', inputs must be from",
    "'tree inputs = \\d+', 'tree inputs = 0', do not match",
    "'superensemble trees = \\d+', 'superensemble trees = 0.5', whole number",
    "superensemble input trough, superensemble input tough, no such input"
  })
  void refusesADamagedTreeByItsLine(String sound, String damaged, String cause) {
    assertThatThrownBy(() -> StatusModel.parse(MODEL.text().replaceFirst(sound, damaged)))
        .isInstanceOf(BadModelException.class)
        .hasMessageStartingWith("line ")
        .hasMessageContaining(cause);
  }

  /** The smoothed spectrum of white noise is its variance, at any frequency. */
  @Test
  void theSpectrumOfACyclePeaksAtItsFrequency() {
    double[] cycle = IntStream.range(0, 60).mapToDouble(t -> Math.sin(0.4 * Math.PI * t)).toArray();
    var random = new Random(1);
    double noise =
        IntStream.range(0, 400)
            .mapToObj(i -> IntStream.range(0, 60).mapToDouble(t -> random.nextGaussian()).toArray())
            .mapToDouble(series -> Math.exp(SuperInputs.logSpectralDensity(series, 0.2)))
            .average()
            .orElseThrow();

    assertThat(SuperInputs.logSpectralDensity(cycle, 0.2))
        .isGreaterThan(SuperInputs.logSpectralDensity(cycle, 0.05) + 4);
    assertThat(noise).isCloseTo(1, within(0.1));
  }
}
