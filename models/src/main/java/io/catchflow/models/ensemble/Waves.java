package io.catchflow.models.ensemble;

import java.util.List;
import java.util.Random;

/**
 * Sines and cosines of a stock's main inputs. A ridge regression on them is a smooth surface, on
 * which stocks that are alike in all of those inputs get a like status: the random features of
 * Rahimi and Recht (2007), for a normal kernel.
 *
 * <p>Stored models hold coefficients for these very frequencies, which Java defines to the bit.
 */
final class Waves {
  static final int COUNT = 64;

  private static final List<Input> READ =
      List.of(
          Input.RESILIENCE,
          Input.BODY_LENGTH,
          Input.PEAK_TONNES,
          Input.SERIES_YEARS,
          Input.YEARS_SINCE_PEAK,
          Input.CATCH_3,
          Input.SLOPE_10,
          Input.SLOPE_20,
          Input.VOLATILITY,
          Input.REBOUND);

  /** The kernel's length, in SDs of the inputs. */
  private static final double LENGTH = 2.45;

  private static final double[] FREQUENCIES = frequencies();

  private Waves() {}

  private static double[] frequencies() {
    Random random = new Random(1);
    return Numbers.each(READ.size() * COUNT / 2, i -> random.nextGaussian() / LENGTH);
  }

  /** The waves at the scaled inputs. Their squares sum to one. */
  static double[] at(double[] standard) {
    double[] waves = new double[COUNT];
    double height = Math.sqrt(2.0 / COUNT);
    for (int pair = 0; pair < COUNT / 2; pair++) {
      double angle = 0;
      for (int i = 0; i < READ.size(); i++) {
        angle += FREQUENCIES[pair * READ.size() + i] * standard[READ.get(i).position()];
      }
      waves[2 * pair] = height * StrictMath.cos(angle);
      waves[2 * pair + 1] = height * StrictMath.sin(angle);
    }
    return waves;
  }
}
