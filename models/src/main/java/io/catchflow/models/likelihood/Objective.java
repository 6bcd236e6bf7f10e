package io.catchflow.models.likelihood;

/** A smooth function of a few coordinates, to be minimised. */
interface Objective {
  /** The step of finite differences, in coordinates that are of the order of one. */
  double DIFFERENCE = 2e-4;

  /** The value; positive infinity where the model is impossible. */
  double value(double[] x);

  /** The value and its derivatives, by finite differences unless an objective knows better. */
  default Expansion expand(double[] x) {
    double here = value(x);
    Expansion found = Expansion.flat(here, x.length);
    double[] up = new double[x.length];
    double square = DIFFERENCE * DIFFERENCE;
    for (int i = 0; i < x.length; i++) {
      double[] moved = with(x, i, x[i] + DIFFERENCE);
      up[i] = value(moved);
      double down = value(with(x, i, x[i] - DIFFERENCE));
      found.gradient()[i] = (up[i] - down) / (2 * DIFFERENCE);
      found.curvature()[i][i] = (up[i] - 2 * here + down) / square;
      for (int j = 0; j < i; j++) {
        double mixed = (value(with(moved, j, x[j] + DIFFERENCE)) - up[i] - up[j] + here) / square;
        found.curvature()[i][j] = mixed;
        found.curvature()[j][i] = mixed;
      }
    }
    return found;
  }

  /** A copy of the position with one coordinate changed. */
  static double[] with(double[] x, int coordinate, double value) {
    double[] moved = x.clone();
    moved[coordinate] = value;
    return moved;
  }
}
