package io.catchflow.models.likelihood;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds every configuration's maximum. Stocks' likelihoods have local optima large enough to swamp
 * the differences in AIC, so each stock's best under one configuration is tried under all the
 * others, until none improves.
 */
final class ShapeSearch {
  private static final int MAX_ROUNDS = 12;
  private static final double WORTHWHILE = 1e-3;
  private static final double FIRST_MEAN = 0.2;
  private static final double FIRST_LOG_SD = -0.4;

  /**
   * A configuration's best so far.
   *
   * @param hyper its hyperparameters
   * @param stocks each stock's optimum under them
   */
  record State(ShapeDesign design, Minimum hyper, List<Minimum> stocks) {}

  private final List<MarginalLikelihood> stocks;
  private final Runnable checkpoint;

  ShapeSearch(List<MarginalLikelihood> stocks, Runnable checkpoint) {
    this.stocks = stocks;
    this.checkpoint = checkpoint;
  }

  /** Fits designs, of which the first is the pooled one. */
  List<State> run(List<ShapeDesign> designs) {
    ShapeDesign first = designs.get(0);
    List<Minimum> fresh =
        likelihood(first, List.of()).each(i -> stocks.get(i).minimum(FIRST_MEAN, FIRST_LOG_SD));
    State pooled = climb(first, first.level(FIRST_MEAN, FIRST_LOG_SD), fresh);
    double[] level = pooled.hyper().position();
    List<State> states = new ArrayList<>();
    designs.forEach(
        design -> states.add(climb(design, design.level(level[0], level[1]), pooled.stocks())));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean improved = false;
      for (int i = 0; i < states.size(); i++) {
        State state = states.get(i);
        List<Minimum> shared = shared(state, states);
        if (HyperLikelihood.total(shared) < state.hyper().value() - WORTHWHILE) {
          states.set(i, climb(state.design(), state.hyper().position(), shared));
          improved = true;
        }
      }
      if (!improved) {
        return states;
      }
    }
    return states.stream()
        .map(
            s ->
                new State(
                    s.design(),
                    new Minimum(s.hyper().position(), s.hyper().value(), false),
                    s.stocks()))
        .toList();
  }

  HyperLikelihood likelihood(ShapeDesign design, List<Minimum> starts) {
    return new HyperLikelihood(design, stocks, starts, checkpoint);
  }

  private State climb(ShapeDesign design, double[] from, List<Minimum> starts) {
    HyperLikelihood likelihood = likelihood(design, starts);
    Minimum hyper = Newton.descend(likelihood, design.box(), from);
    return new State(design, hyper, likelihood.refits(hyper.position()));
  }

  /** Each stock's best, from its most likely candidate and its optimum in every configuration. */
  private List<Minimum> shared(State state, List<State> all) {
    HyperLikelihood likelihood = likelihood(state.design(), state.stocks());
    double[] hyper = state.hyper().position();
    return likelihood.each(
        i -> {
          Minimum own = state.stocks().get(i);
          List<double[]> starts = new ArrayList<>();
          starts.add(
              stocks.get(i).ranked(state.design().mean(i, hyper), hyper[hyper.length - 1]).get(0));
          for (State other : all) {
            double[] x = other.stocks().get(i).position();
            if (!MarginalLikelihood.isNear(x, own.position())) {
              starts.add(x);
            }
          }
          return Newton.lower(own, Newton.best(start -> likelihood.refit(i, hyper, start), starts));
        });
  }
}
