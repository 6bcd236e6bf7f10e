package io.catchflow.models.likelihood;

import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The search for the least {@link IndexSquares}.
 *
 * <p>A deterministic stock that was fished hard lies just above the smallest that bears the catch.
 * The sum then has a curved valley, at times a millionth wide, which random starts miss and
 * Newton's steps only creep along. So Bmsy is looked for from that edge, and a descent that creeps
 * goes on along the valley's floor.
 */
final class IndexSearch {
  private static final int FIRST_RATES = 6;
  private static final int RETRIED_RATES = 17;
  private static final int BISECTIONS = 34;

  private final IndexSquares squares;
  private final Box box;

  IndexSearch(IndexSquares squares) {
    this.squares = squares;
    box = squares.box();
  }

  Minimum minimum() {
    return Newton.searchBy(
        start -> descend(squares, start), box, starts(FIRST_RATES), () -> starts(RETRIED_RATES));
  }

  Minimum descend(Objective objective, double[] start) {
    Minimum direct = Newton.descend(objective, box, start);
    if (direct.converged() || !Double.isFinite(direct.value())) {
      return direct;
    }
    double[] from = direct.position();
    Minimum along = Newton.descend(x -> floor(objective, x).value(), box.fixing(1, from[1]), from);
    Minimum floor = floor(objective, along.position());
    return Newton.lower(direct, new Minimum(floor.position(), floor.value(), along.converged()));
  }

  /** The minimum over Bmsy alone. */
  private Minimum floor(Objective objective, double[] x) {
    Box line = box.fixing(0, x[0]);
    return Newton.descend(
        objective, x.length > 2 ? line.fixing(2, x[2]) : line, bestSize(objective, x));
  }

  private List<double[]> starts(int rates) {
    Range tried = new Range(0.01, squares.rates().max());
    List<double[]> starts = new ArrayList<>();
    for (double start : box.dimension() > 2 ? new double[] {0, -0.7, -1.6} : new double[] {0}) {
      for (int i = 0; i < rates; i++) {
        double[] x = {StrictMath.log(tried.atLog((i + 0.5) / rates)), box.upper(1), start};
        starts.add(bestSize(squares, Arrays.copyOf(x, box.dimension())));
      }
    }
    return starts;
  }

  /** The best Bmsy among some that lie ever further above the smallest possible. */
  private double[] bestSize(Objective objective, double[] x) {
    double dies = box.lower(1);
    double lives = box.upper(1);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (dies + lives) / 2;
      if (squares.survives(Objective.with(x, 1, middle))) {
        lives = middle;
      } else {
        dies = middle;
      }
    }
    Minimum best = new Minimum(x, objective.value(x), false);
    for (double above = 5; above > 1e-9; above /= above > 1e-3 ? 2.5 : 6) {
      double[] trial = Objective.with(x, 1, Math.min(box.upper(1), lives + above));
      best = Newton.lower(best, new Minimum(trial, objective.value(trial), false));
    }
    return best.position();
  }
}
