package io.catchflow.models.statespace;

import io.catchflow.models.sampling.PortableMath;

/**
 * Turns standard normal coordinates z into a path x, by a normal approximation to the path's
 * posterior: x = Q^-1 r + L'^-1 z, where Q = L L' is tridiagonal.
 *
 * <p>Sampling x itself is slow where the process error is small, and sampling the process errors is
 * slow where the observation error is. Q and r move with both SDs, so z stays near standard normal
 * in either case. The change of variables is exact: a poor approximation costs only time.
 */
final class PathGuide {
  /** The caller fills in Q's diagonal, the band beside it, and r. */
  final double[] diagonal;

  final double[] band;
  final double[] pull;

  /** The log density's derivatives by those three, after {@link #pullBack}. */
  final double[] byDiagonal;

  final double[] byBand;
  final double[] byPull;

  final double[] path;

  /** Q = U' D U: the inverse of D, its root, the band of U, and U'^-1 r. */
  private final double[] variance;

  private final double[] sd;
  private final double[] link;
  private final double[] filtered;

  PathGuide(int length) {
    diagonal = new double[length];
    band = new double[length];
    pull = new double[length];
    byDiagonal = new double[length];
    byBand = new double[length];
    byPull = new double[length];
    path = new double[length];
    variance = new double[length];
    sd = new double[length];
    link = new double[length];
    filtered = new double[length];
  }

  /** Sets {@link #path} from z, which starts at {@code from}. Returns the log Jacobian. */
  double push(double[] position, int from) {
    factor();
    // In a loop of their own, the roots do not hold up the chain of divisions.
    for (int t = 0; t < sd.length; t++) {
      sd[t] = Math.sqrt(variance[t]);
    }
    double next = 0;
    for (int t = path.length - 1; t >= 0; t--) {
      next = filtered[t] * variance[t] + sd[t] * position[from + t] - link[t] * next;
      path[t] = next;
    }
    return logJacobian();
  }

  private void factor() {
    double explained = 0;
    double carried = 0;
    for (int t = 0; t < path.length; t++) {
      double inverse = 1 / (diagonal[t] - explained);
      double slope = band[t] * inverse;
      double rest = pull[t] - carried;
      explained = band[t] * slope;
      carried = slope * rest;
      variance[t] = inverse;
      link[t] = slope;
      filtered[t] = rest;
    }
  }

  private double logJacobian() {
    double sum = 0;
    double product = 1;
    for (int t = 0; t < sd.length; t++) {
      product *= sd[t];
      if ((t & 15) == 15) {
        sum += PortableMath.log(product);
        product = 1;
      }
    }
    return sum + PortableMath.log(product);
  }

  /**
   * Carries derivatives by the path back to z, Q and r, and adds those of the log Jacobian.
   *
   * @param byPath is overwritten
   */
  void pullBack(double[] byPath, double[] position, int from, double[] gradient) {
    double carried = 0;
    for (int t = 0; t < path.length; t++) {
      double total = byPath[t] - carried;
      carried = link[t] * total;
      gradient[from + t] = total * sd[t];
      byPath[t] = total;
    }
    double next = 0;
    double byNextPull = 0;
    double byNextDiagonal = 0;
    for (int t = path.length - 1; t >= 0; t--) {
      double byLink = -byPath[t] * next - byNextPull * filtered[t] - byNextDiagonal * band[t];
      double spread = filtered[t] * variance[t] + sd[t] * position[from + t] / 2;
      byBand[t] = byLink * variance[t] - byNextDiagonal * link[t];
      byNextPull = byPath[t] * variance[t] - link[t] * byNextPull;
      byNextDiagonal = -variance[t] * (byPath[t] * spread + 0.5 + byLink * link[t]);
      byPull[t] = byNextPull;
      byDiagonal[t] = byNextDiagonal;
      next = path[t];
    }
  }
}
