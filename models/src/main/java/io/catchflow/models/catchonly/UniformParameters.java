package io.catchflow.models.catchonly;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.stock.Range;
import java.util.List;

/** Parameters with uniform priors, each sampled as the logit of its place in its range. */
final class UniformParameters {
  private final Range[] ranges;
  private final double[] shares;

  UniformParameters(List<Range> ranges) {
    this.ranges = ranges.toArray(Range[]::new);
    this.shares = new double[ranges.size()];
  }

  int count() {
    return ranges.length;
  }

  /** Reads the leading coordinates, and returns their log prior density. */
  double place(double[] position) {
    double density = 1;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = 1 / (1 + PortableMath.exp(-position[i]));
      density *= shares[i] * (1 - shares[i]);
    }
    return PortableMath.log(density);
  }

  double value(int i) {
    return ranges[i].at(shares[i]);
  }

  /** Turns derivatives by the values into those by the coordinates, and adds the prior's. */
  void pullBack(double[] gradient) {
    for (int i = 0; i < shares.length; i++) {
      double slope = ranges[i].width() * shares[i] * (1 - shares[i]);
      gradient[i] = gradient[i] * slope + 1 - 2 * shares[i];
    }
  }
}
