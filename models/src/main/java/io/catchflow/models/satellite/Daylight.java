package io.catchflow.models.satellite;

/** The sun on one day of the year, at any latitude in degrees north. */
public final class Daylight {
  private static final double SOLAR_MJ_M2_DAY = 118.08;
  private static final double CLEAR_SKY_TRANSMISSION = 0.75;
  private static final double PAR_SHARE_OF_ENERGY = 0.45;
  private static final double MOL_PHOTONS_PER_MJ = 4.57;

  private final double declination;
  private final double tanDeclination;
  private final double nearness;

  private Daylight(double day) {
    double y = 2 * Math.PI * (day - 1) / 365;
    declination =
        Math.toRadians(
            0.39637
                - 22.9133 * Math.cos(y)
                + 4.02543 * Math.sin(y)
                - 0.3872 * Math.cos(2 * y)
                + 0.052 * Math.sin(2 * y));
    tanDeclination = Math.tan(declination);
    nearness = 1 + 0.033 * Math.cos(2 * Math.PI * day / 365);
  }

  /** The sun on a day, counted from 1 on the first of January. */
  public static Daylight on(double dayOfYear) {
    return new Daylight(dayOfYear);
  }

  /** Day length after Kirk: (2/15) arccos(-tan(latitude) tan(declination)), in degrees. */
  public double hours(double latitude) {
    return 24 / Math.PI * sunsetAngle(Math.toRadians(latitude));
  }

  /**
   * PAR under a clear sky, in mol photons m-2 day-1: three quarters of the day's sunlight at the
   * top of the atmosphere, of which 45% is PAR, at 4.57 mol a megajoule.
   */
  double clearSkyPar(double latitude) {
    double phi = Math.toRadians(latitude);
    double sunset = sunsetAngle(phi);
    double height =
        sunset * Math.sin(phi) * Math.sin(declination)
            + Math.cos(phi) * Math.cos(declination) * Math.sin(sunset);
    double megajoules = SOLAR_MJ_M2_DAY / Math.PI * nearness * Math.max(0, height);
    return megajoules * CLEAR_SKY_TRANSMISSION * PAR_SHARE_OF_ENERGY * MOL_PHOTONS_PER_MJ;
  }

  private double sunsetAngle(double phi) {
    return Math.acos(Math.max(-1, Math.min(1, -Math.tan(phi) * tanDeclination)));
  }
}
