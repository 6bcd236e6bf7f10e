package io.catchflow.models.satellite;

/** Where some of an area's figures came from. */
public enum Source {
  /** A grid of production rates. */
  GIVEN_RATES,
  /** The VGPM on chlorophyll and temperature. */
  VGPM,
  /** The clear-sky rule, for want of PAR. */
  CLEAR_SKY_PAR,
  /** A grid of microplankton's share. */
  GIVEN_SIZES,
  /** Size classes from chlorophyll. */
  MODELLED_SIZES;

  @SuppressWarnings("EnumOrdinal") // The bits never leave the process.
  int bit() {
    return 1 << ordinal();
  }
}
