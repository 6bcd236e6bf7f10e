package io.catchflow.models.sampling;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Sequential Monte Carlo: a population led from the prior to the posterior through prior times
 * likelihood^power, with the power raised as fast as leaves half of the population effective.
 *
 * <p>Between steps a particle moves by a random multiple of the difference between two others,
 * which needs no tuning to follow a thin ridge, and can jump between modes.
 */
final class Particles {
  private static final double MOVES_A_STEP = 1.5;
  private static final int MAX_SWEEPS_A_STEP = 20;
  private static final int BISECTIONS = 8;

  /** The natural logarithm of the ratio of the longest move to the shortest. */
  private static final double MOVE_SCALES = 2.5;

  private static final class Particle {
    final double[] position;
    double logPrior;
    double logLikelihood;

    Particle(double[] position, double logPrior, double logLikelihood) {
      this.position = position.clone();
      this.logPrior = logPrior;
      this.logLikelihood = logLikelihood;
    }
  }

  private final BayesianModel model;
  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential exponential;
  private final int count;
  private final long maxEvaluations;
  private final double[] trial;

  private List<Particle> all = new ArrayList<>();
  private double power;
  private long evaluations;

  Particles(BayesianModel model, int count, long maxEvaluations, UniformRandomProvider random) {
    this.model = model;
    this.random = random;
    this.exponential = ZigguratSampler.Exponential.of(random);
    this.count = count;
    this.maxEvaluations = maxEvaluations;
    this.trial = new double[model.dimension()];
  }

  /** Draws from the prior until the population is full or half the budget spent; gives its size. */
  int populate() {
    while (all.size() < count && evaluations < maxEvaluations / 2) {
      model.drawPrior(trial, random);
      evaluations++;
      double logLikelihood = model.logLikelihood(trial, Double.NEGATIVE_INFINITY);
      if (Double.isFinite(logLikelihood)) {
        all.add(new Particle(trial, model.logPrior(trial), logLikelihood));
      }
    }
    return all.size();
  }

  /** Raises the power to one. False if the budget ran out first. */
  boolean temper() {
    while (power < 1 && evaluations < maxEvaluations) {
      double best = bestLogLikelihood();
      double rise = rise(best);
      power = rise == 1 - power ? 1 : power + rise;
      resample(rise, best);
      int moves = 0;
      for (int sweep = 0; sweep < MAX_SWEEPS_A_STEP && moves < MOVES_A_STEP * count; sweep++) {
        for (int i = 0; i < count && evaluations < maxEvaluations; i++) {
          moves += move(i) ? 1 : 0;
        }
      }
    }
    return evaluations < maxEvaluations;
  }

  private double rise(double best) {
    double low = 1 - power;
    if (keepsHalf(low, best)) {
      return low;
    }
    do {
      low /= 4;
    } while (!keepsHalf(low, best));
    double high = 4 * low;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (keepsHalf(middle, best)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean keepsHalf(double rise, double best) {
    double sum = 0;
    double sumOfSquares = 0;
    for (Particle particle : all) {
      double weight = PortableMath.exp(rise * (particle.logLikelihood - best));
      sum += weight;
      sumOfSquares += weight * weight;
    }
    return 2 * sum * sum >= all.size() * sumOfSquares;
  }

  private void resample(double rise, double best) {
    List<Particle> next = new ArrayList<>(count);
    for (int index : weighted(rise, best).resample(count, random)) {
      Particle parent = all.get(index);
      next.add(new Particle(parent.position, parent.logPrior, parent.logLikelihood));
    }
    all = next;
  }

  private WeightedPoints weighted(double rise, double best) {
    WeightedPoints points = new WeightedPoints(trial.length);
    all.forEach(p -> points.add(p.position, PortableMath.exp(rise * (p.logLikelihood - best))));
    return points;
  }

  /** One Metropolis step. Its threshold is drawn first, so a hopeless trial can stop early. */
  private boolean move(int index) {
    Particle particle = all.get(index);
    double[] from = anotherThan(index);
    double[] to = anotherThan(index);
    double scale = PortableMath.exp(-MOVE_SCALES * random.nextDouble());
    for (int i = 0; i < trial.length; i++) {
      trial[i] = particle.position[i] + scale * (to[i] - from[i]);
    }
    evaluations++;
    double logPrior = model.logPrior(trial);
    if (logPrior == Double.NEGATIVE_INFINITY) {
      return false;
    }
    double floor =
        particle.logLikelihood + (particle.logPrior - logPrior - exponential.sample()) / power;
    double logLikelihood = model.logLikelihood(trial, floor);
    if (!(logLikelihood > floor)) {
      return false;
    }
    System.arraycopy(trial, 0, particle.position, 0, trial.length);
    particle.logPrior = logPrior;
    particle.logLikelihood = logLikelihood;
    return true;
  }

  private double[] anotherThan(int index) {
    int other = random.nextInt(count - 1);
    return all.get(other < index ? other : other + 1).position;
  }

  double bestLogLikelihood() {
    return all.stream().mapToDouble(particle -> particle.logLikelihood).max().orElseThrow();
  }

  /** The population as it stands, each with a weight of one. */
  WeightedPoints points() {
    return weighted(0, 0);
  }

  long evaluations() {
    return evaluations;
  }
}
