package io.catchflow.models.satellite;

/** Microplankton's share of chlorophyll, F, from chlorophyll in mg m-3. */
public enum SizeClasses {
  /** Hirata et al. (2011): F = 1 / (0.9117 + exp(-2.7330 log10 Chl + 0.4003)), at most 1. */
  HIRATA {
    @Override
    double microShare(double chlorophyll) {
      return Math.min(1, 1 / (0.9117 + Math.exp(-2.7330 * Math.log10(chlorophyll) + 0.4003)));
    }
  },

  /** Brewin et al. (2015): F = 1 - 0.77 (1 - exp(-0.94 Chl / 0.77)) / Chl. */
  BREWIN {
    @Override
    double microShare(double chlorophyll) {
      return 1 + 0.77 * Math.expm1(-0.94 * chlorophyll / 0.77) / chlorophyll;
    }
  };

  /** Microplankton's share of production over its share of chlorophyll. */
  static final double PRODUCTION_PER_CHLOROPHYLL = 0.822;

  abstract double microShare(double chlorophyll);
}
