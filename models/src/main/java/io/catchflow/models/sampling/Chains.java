package io.catchflow.models.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Chains that advance in turn, with one step size and one metric learned from them all. Pooling
 * shortens the warm-up, and keeps a chain from tuning itself to one corner of the posterior.
 */
final class Chains {
  /** Transitions of each chain between updates of the metric. A last window tunes the step. */
  private static final int[] WINDOWS = {10, 15, 25, 50, 100};

  private static final int LAST_WINDOW = 40;
  private static final double FIRST_STEP = 0.1;

  /** A step that is now and then shorter lets a chain into a narrow neck, and out again. */
  private static final double JITTER = 0.4;

  private final Posterior posterior;
  private final UniformRandomProvider random;
  private final List<double[]> positions;
  private final Trajectory trajectory;
  private final long maxGradients;

  private double step = FIRST_STEP;
  private List<double[][]> kept = new ArrayList<>();
  private int thinning = 1;
  private long rounds;
  private long divergences;

  Chains(
      Posterior posterior, List<double[]> starts, long maxGradients, UniformRandomProvider random) {
    this.posterior = posterior;
    this.random = random;
    this.positions = starts;
    this.trajectory = new Trajectory(posterior, random);
    this.maxGradients = maxGradients;
  }

  /** Tunes the step and the metric. */
  void warmUp(double targetAcceptance) {
    for (int window : WINDOWS) {
      List<double[]> visited = tuneStep(window, targetAcceptance);
      if (isSpent()) {
        return;
      }
      trajectory.use(Metric.of(visited, posterior.parameterCount()));
    }
    tuneStep(LAST_WINDOW, targetAcceptance);
  }

  /** Drops the draws so far, and tunes the step again. It at least halves. */
  void retune(double targetAcceptance) {
    double longest = step / 2;
    tuneStep(LAST_WINDOW, targetAcceptance);
    step = Math.min(step, longest);
    kept = new ArrayList<>();
    thinning = 1;
    rounds = 0;
    divergences = 0;
  }

  private List<double[]> tuneStep(int window, double targetAcceptance) {
    StepSize tuner = new StepSize(step, targetAcceptance);
    List<double[]> visited = new ArrayList<>();
    for (int round = 0; round < window && !isSpent(); round++) {
      double acceptance = 0;
      for (double[] position : positions) {
        trajectory.advance(position, jittered(tuner.current()));
        acceptance += trajectory.acceptance() / positions.size();
        visited.add(position.clone());
      }
      tuner.update(acceptance);
    }
    step = tuner.settled();
    return visited;
  }

  /**
   * Advances every chain {@code more} times, or until the budget is spent. Chains are thinned as
   * they grow, to at most {@code maxKept} draws each, so memory stays fixed.
   */
  void run(int more, int maxKept) {
    for (int round = 0; round < more && !isSpent(); round++) {
      for (double[] position : positions) {
        trajectory.advance(position, jittered(step));
        divergences += trajectory.diverged() ? 1 : 0;
      }
      if (++rounds % thinning == 0) {
        kept.add(positions.stream().map(posterior::quantities).toArray(double[][]::new));
      }
      if (kept.size() > maxKept) {
        List<double[][]> all = kept;
        kept = new ArrayList<>();
        IntStream.range(0, all.size() / 2).forEach(i -> kept.add(all.get(2 * i + 1)));
        thinning *= 2;
      }
    }
  }

  private double jittered(double longest) {
    return longest * (1 - JITTER * random.nextDouble());
  }

  boolean isSpent() {
    return trajectory.gradients() >= maxGradients;
  }

  /** The transitions of each chain since it was last tuned. */
  long rounds() {
    return rounds;
  }

  Draws draws() {
    return new Draws(kept);
  }

  Diagnostics diagnose(Draws draws) {
    Convergence worst =
        IntStream.range(0, posterior.monitoredCount())
            .mapToObj(draws::convergence)
            .reduce(Convergence::worst)
            .orElseThrow();
    return new Diagnostics(worst, rounds * positions.size(), divergences, trajectory.gradients());
  }
}
