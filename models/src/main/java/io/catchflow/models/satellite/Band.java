package io.catchflow.models.satellite;

/** What a grid can hold, in its canonical unit. A value outside a band's limits is missing. */
public enum Band {
  NPP("mg C m-2 day-1", 0, 1e5),
  CHLOROPHYLL("mg m-3", 1e-5, 1e4),
  SST("degrees C", -15, 60),
  PAR("mol photons m-2 day-1", 0, 200),
  /** Microplankton's share of chlorophyll. */
  MICRO_SHARE("share of chlorophyll", 0, 1),
  /** Negative under the sea. */
  ELEVATION("m above sea level", -12_000, 9_000);

  private final String unit;
  private final double least;
  private final double most;

  Band(String unit, double least, double most) {
    this.unit = unit;
    this.least = least;
    this.most = most;
  }

  public String unit() {
    return unit;
  }

  public boolean admits(double value) {
    return value >= least && value <= most;
  }
}
