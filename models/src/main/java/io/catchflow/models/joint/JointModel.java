package io.catchflow.models.joint;

import io.catchflow.models.joint.StateObservation.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The state-space model of one stock, ready to read its evidence.
 *
 * <p>A production model learns next to nothing from catch alone, and what it concludes is biased.
 * So the model is first fitted to the catch while held to what a regression expects of such a
 * stock. The hold is then loosened into weak observations, placed so that the mode stays where it
 * is. That is the prior: a path that obeys the catch and ends where the regression says, and that
 * any real evidence can move.
 */
public final class JointModel {
  /** With fewer observations than this and no series, nothing can tell the regimes apart. */
  private static final int TELLING_OBSERVATIONS = 4;

  private final FishingHistory history;
  private final StockDynamics dynamics;
  private final StateEquations plain;
  private final List<StateObservation> prior;
  private final double[] priorMode;

  /**
   * What a regression expects of a quantity.
   *
   * @param held its value, with the SD by which the prior's mode may depart from it
   * @param looseSd the SD of the observation that then stands for it
   */
  public record Expectation(StateObservation held, double looseSd) {}

  private JointModel(
      FishingHistory history,
      StockDynamics dynamics,
      StateEquations plain,
      List<Expectation> expected,
      double[] mode) {
    this.history = history;
    this.dynamics = dynamics;
    this.plain = plain;
    priorMode = mode;
    prior = expected.stream().map(one -> loosened(one, plain.value(mode, one.held()))).toList();
  }

  /**
   * Makes the prior for the years from the first to the last. Empty if no mode is found.
   *
   * @param expected includes the MSY
   */
  public static Optional<JointModel> of(
      FishingHistory history,
      StockDynamics dynamics,
      List<Expectation> expected,
      int firstYear,
      int lastYear) {
    StateEquations plain = new StateEquations(history, dynamics, List.of(), firstYear, lastYear);
    List<StateObservation> held = expected.stream().map(Expectation::held).toList();
    double logMsy =
        held.stream().filter(o -> o.quantity() == Quantity.MSY).findFirst().orElseThrow().log();
    // Later removals must not shape the prior, or a larger catch would argue for a larger stock.
    StateEquations before =
        new StateEquations(history.telling(), dynamics, List.of(), firstYear, lastYear);
    return fit(before, Regime.USUAL, held, before.start(logMsy))
        .map(fit -> new JointModel(history, dynamics, plain, expected, fit.mode));
  }

  /** The weaker observation that pulls on the mode as hard as the held one does. */
  private static StateObservation loosened(Expectation expected, double atMode) {
    StateObservation held = expected.held();
    double ratio = expected.looseSd() / held.sd();
    return new StateObservation(
        held.quantity(),
        held.year(),
        atMode + (held.log() - atMode) * ratio * ratio,
        expected.looseSd());
  }

  private static Optional<LaplaceFit> fit(
      StateEquations equations, Regime regime, List<StateObservation> observed, double[] start) {
    return LaplaceFit.of(
        (v, sum) -> equations.add(v, regime, observed, sum), equations.hessian(), start);
  }

  /** The posterior, given evidence that lies within the model's years. Empty if no fit holds. */
  public Optional<JointPosterior> given(
      List<ScaledSeries> series, List<StateObservation> stated, List<BiomassWindow> windows) {
    StateEquations equations =
        new StateEquations(
            history, dynamics, series, plain.firstYear, plain.firstYear + plain.years - 2);
    List<Regime> regimes =
        series.isEmpty() && stated.size() < TELLING_OBSERVATIONS
            ? List.of(Regime.USUAL)
            : Regime.ALL;
    List<StateObservation> observed =
        new ArrayList<>(Stream.concat(prior.stream(), stated.stream()).toList());
    double[] start = equations.start(plain, priorMode);
    Optional<JointPosterior> posterior = mixture(equations, regimes, observed, start);
    for (BiomassWindow window : windows) {
      Optional<StateObservation> seen =
          posterior.flatMap(belief -> window.given(belief.bbmsy(window.year())));
      if (seen.isPresent()) {
        observed.add(seen.get());
        posterior = mixture(equations, regimes, observed, start);
      }
    }
    return posterior;
  }

  private Optional<JointPosterior> mixture(
      StateEquations equations,
      List<Regime> regimes,
      List<StateObservation> observed,
      double[] start) {
    Map<Regime, LaplaceFit> fits = new LinkedHashMap<>();
    double[] from = start;
    for (Regime regime : regimes) {
      Optional<LaplaceFit> fit = fit(equations, regime, observed, from);
      if (fit.isPresent()) {
        fits.put(regime, fit.get());
        from = fit.get().mode;
      }
    }
    return fits.isEmpty()
        ? Optional.empty()
        : Optional.of(new JointPosterior(equations, history, dynamics, fits));
  }
}
