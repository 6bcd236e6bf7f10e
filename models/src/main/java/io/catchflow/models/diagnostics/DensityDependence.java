package io.catchflow.models.diagnostics;

import io.catchflow.models.diagnostics.YearlyIndex.Harvest;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Whether an index grows more slowly when it is high, at a given harvest rate.
 *
 * <pre>ln(I(t+1)/I(t)) = a + b I(t) + c C(t)/I(t),   with a one-sided t-test of b &lt; 0</pre>
 *
 * <p>The model is that of NEFSC (2001). Under least squares noise alone gives a negative b, since a
 * year that is measured too high is followed by a fall. So I(t-1) and C(t)/I(t-1), whose errors are
 * not in the growth, serve as instruments.
 *
 * @param pValue NaN if the data allow no test
 */
public record DensityDependence(double pValue) {
  private static final int MIN_YEARS = 8;

  public static DensityDependence of(YearlyIndex index, List<Harvest> harvests) {
    double meanIndex = harvests.stream().mapToDouble(Harvest::index).average().orElse(1);
    double topRate = harvests.stream().mapToDouble(Harvest::rate).max().orElse(1);
    List<double[]> inputs = new ArrayList<>();
    List<double[]> instruments = new ArrayList<>();
    List<Double> growth = new ArrayList<>();
    for (Harvest year : harvests) {
      double before = index.value(year.year() - 1);
      double after = index.value(year.year() + 1);
      if (before > 0 && after > 0 && topRate > 0) {
        double rate = year.rate() / topRate;
        inputs.add(new double[] {1, year.index() / meanIndex, rate});
        instruments.add(new double[] {1, before / meanIndex, rate * year.index() / before});
        growth.add(StrictMath.log(after / year.index()));
      }
    }
    return growth.size() < MIN_YEARS
        ? new DensityDependence(Double.NaN)
        : test(
            MatrixUtils.createRealMatrix(inputs.toArray(double[][]::new)),
            MatrixUtils.createRealMatrix(instruments.toArray(double[][]::new)),
            MatrixUtils.createRealVector(growth.stream().mapToDouble(g -> g).toArray()));
  }

  /** The coefficients are A y, with A = (Z'X)^-1 Z', and their variance is s^2 A A'. */
  private static DensityDependence test(RealMatrix x, RealMatrix z, RealVector y) {
    int n = y.getDimension();
    DecompositionSolver solver = new LUDecomposition(z.transposeMultiply(x), 1e-9).getSolver();
    if (!solver.isNonSingular()) {
      return new DensityDependence(Double.NaN);
    }
    RealMatrix a = solver.solve(z.transpose());
    RealVector coefficients = a.operate(y);
    double sd = y.subtract(x.operate(coefficients)).getNorm() / Math.sqrt(n - 3);
    double slope = coefficients.getEntry(1);
    double t = slope / (sd * a.getRowVector(1).getNorm());
    return new DensityDependence(
        Double.isFinite(t) ? new TDistribution(n - 3).cumulativeProbability(t) : Double.NaN);
  }
}
