package io.catchflow.models.satellite;

/**
 * The vertically generalised production model: PP = 0.66125 Pb PAR / (PAR + 4.1) Zeu Chl DL.
 *
 * <p>PP is in mg C m-2 day-1, Chl in mg m-3 and above zero, PAR in mol photons m-2 day-1, the
 * euphotic depth Zeu in m and the day length DL in hours. The two forms differ only in how Pb, the
 * greatest rate of fixation in the water column, depends on temperature.
 */
public enum Vgpm {
  /** Pb = 1.54 x 10^(0.0275 T - 0.07). */
  EPPLEY {
    @Override
    double fixationRate(double celsius) {
      return 1.54 * Math.exp(LN_10 * (0.0275 * celsius - 0.07));
    }
  },

  /** Pb is a polynomial in T that peaks near 20 C, and is constant below -1 and above 28.5. */
  STANDARD {
    @Override
    double fixationRate(double celsius) {
      if (celsius < -1) {
        return celsius < -10 ? 0 : 1.13;
      }
      if (celsius > 28.5) {
        return 4;
      }
      double sum = 0;
      for (int power = POLYNOMIAL.length - 1; power >= 0; power--) {
        sum = sum * celsius + POLYNOMIAL[power];
      }
      return sum;
    }
  };

  private static final double LN_10 = Math.log(10);
  private static final double LN_38 = Math.log(38.0);
  private static final double LN_40_2 = Math.log(40.2);
  private static final double[] POLYNOMIAL = {
    1.2956, 0.2749, 0.0617, -0.0205, 2.462e-3, -1.348e-4, 3.4132e-6, -3.27e-8
  };

  /** Pb, in mg C per mg of chlorophyll and hour. */
  abstract double fixationRate(double celsius);

  /** A pixel's production, in mg C m-2 day-1. NaN if any argument is. */
  public double production(double chlorophyll, double celsius, double par, double hours) {
    return hourly(chlorophyll, celsius) * saturation(par) * hours;
  }

  /** Production in an hour of saturating light, in mg C m-2. */
  double hourly(double chlorophyll, double celsius) {
    return 0.66125 * fixationRate(celsius) * euphoticDepthMetres(chlorophyll) * chlorophyll;
  }

  static double saturation(double par) {
    return par / (par + 4.1);
  }

  /** Two power laws in turn, by way of the column's chlorophyll, so one logarithm serves both. */
  static double euphoticDepthMetres(double chlorophyll) {
    double log = Math.log(chlorophyll);
    double logColumn = chlorophyll < 1 ? LN_38 + 0.425 * log : LN_40_2 + 0.507 * log;
    return logColumn > LN_10
        ? 568.2 * Math.exp(-0.746 * logColumn)
        : 200 * Math.exp(-0.293 * logColumn);
  }
}
