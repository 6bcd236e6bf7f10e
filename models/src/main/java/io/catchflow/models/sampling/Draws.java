package io.catchflow.models.sampling;

import java.util.List;

/** Equally weighted draws of the {@link Posterior#quantities}, from chains of one length. */
public final class Draws {
  private final List<double[][]> rounds;

  /** Takes the quantities by draw, chain and index. */
  Draws(List<double[][]> rounds) {
    this.rounds = List.copyOf(rounds);
  }

  /** All chains' draws of the quantity with the given index, in a new array. */
  public double[] of(int quantity) {
    double[] values = new double[rounds.size() * rounds.get(0).length];
    int next = 0;
    for (double[][] round : rounds) {
      for (double[] quantities : round) {
        values[next++] = quantities[quantity];
      }
    }
    return values;
  }

  Convergence convergence(int quantity) {
    double[] values = of(quantity);
    double[][] chains = new double[rounds.get(0).length][rounds.size()];
    for (int i = 0; i < values.length; i++) {
      chains[i % chains.length][i / chains.length] = values[i];
    }
    return Convergence.of(chains);
  }
}
