package io.catchflow.models.satellite;

/**
 * What was counted in one depth zone of an area, over some of a month.
 *
 * @param km2 the zone's surface
 * @param darkKm2Days what was not seen, on days when the sun did not rise
 * @param carbonTonnes produced in what was seen
 * @param sizedTonnes the part of that whose size classes are known
 * @param microTonnes microplankton's part of {@code sizedTonnes}
 */
public record Tally(
    double km2,
    double seenKm2Days,
    double darkKm2Days,
    double carbonTonnes,
    double sizedTonnes,
    double microTonnes) {
  static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0);

  /** The sum with another place. */
  Tally plus(Tally other) {
    return new Tally(
        km2 + other.km2,
        seenKm2Days + other.seenKm2Days,
        darkKm2Days + other.darkKm2Days,
        carbonTonnes + other.carbonTonnes,
        sizedTonnes + other.sizedTonnes,
        microTonnes + other.microTonnes);
  }

  /** The sum with other days in the same place. */
  Tally then(Tally later) {
    return new Tally(0, seenKm2Days, darkKm2Days, carbonTonnes, sizedTonnes, microTonnes)
        .plus(later);
  }
}
