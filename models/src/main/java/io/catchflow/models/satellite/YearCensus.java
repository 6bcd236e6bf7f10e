package io.catchflow.models.satellite;

import java.time.Year;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Adds up an area's year, and fills its holes.
 *
 * <p>Only days on which a tile lay over the area are counted. On those, polar night produces
 * nothing, and any other hole takes the month's mean rate in its depth zone, else in the whole
 * area, else that of the nearest months in which anything was seen.
 */
public final class YearCensus {
  private static final int MONTHS = 12;

  /**
   * Production in some sea, on the days covered.
   *
   * @param microShare of production; absent unless it is known for most of what was seen
   */
  public record Production(double km2, double carbonTonnes, OptionalDouble microShare) {}

  /**
   * An area's year.
   *
   * @param sea the outline, less what a depth grid shows to be land
   * @param shelf the part of that down to 300 m
   * @param soundedShare of the outline, where depth is known
   * @param seenShare of the whole year's area-days
   */
  public record Total(
      Production sea,
      Production shelf,
      double soundedShare,
      double seenShare,
      int daysCovered,
      Set<Source> sources) {}

  private final Year year;
  private final MonthCount[] months = new MonthCount[MONTHS];

  public YearCensus(Year year) {
    this.year = year;
    Arrays.fill(months, MonthCount.NONE);
  }

  /** Takes in one block's count for a month, from 1 to 12. */
  public void add(int month, MonthCount count) {
    months[month - 1] = months[month - 1].plus(count);
  }

  /** The total for an outline of this surface; empty if no pixel of it was seen. */
  public Optional<Total> total(double outlineKm2) {
    MonthCount all = Arrays.stream(months).reduce(MonthCount.NONE, MonthCount::plus);
    Tally seen = all.whole();
    if (seen.seenKm2Days() == 0) {
      return Optional.empty();
    }
    int covered = Arrays.stream(months).mapToInt(month -> Integer.bitCount(month.days())).sum();
    double seenAshoreKm2 = all.in(Zone.LAND).seenKm2Days() / covered;
    double seaKm2 = Math.max(0, outlineKm2 - km2(Zone.LAND)) + seenAshoreKm2;
    double shelfTonnes = tonnes(Zone.SHELF, outlineKm2) + tonnes(Zone.LAND, outlineKm2);
    double otherTonnes = tonnes(Zone.DEEP, outlineKm2) + tonnes(Zone.UNKNOWN, outlineKm2);
    return Optional.of(
        new Total(
            new Production(seaKm2, shelfTonnes + otherTonnes, microShare(seen)),
            new Production(
                km2(Zone.SHELF) + seenAshoreKm2,
                shelfTonnes,
                microShare(all.in(Zone.SHELF).plus(all.in(Zone.LAND)))),
            (km2(Zone.SHELF) + km2(Zone.DEEP) + km2(Zone.LAND)) / outlineKm2,
            Math.min(1, seen.seenKm2Days() / (seaKm2 * year.length())),
            covered,
            all.sources()));
  }

  private static OptionalDouble microShare(Tally seen) {
    return seen.sizedTonnes() > seen.carbonTonnes() / 2
        ? OptionalDouble.of(seen.microTonnes() / seen.sizedTonnes())
        : OptionalDouble.empty();
  }

  /** A month knows the depth only of the blocks in which it has a tile. */
  private double km2(Zone zone) {
    return Arrays.stream(months).mapToDouble(month -> month.in(zone).km2()).max().orElseThrow();
  }

  private double tonnes(Zone zone, double outlineKm2) {
    double tonnes = 0;
    for (int month = 0; month < MONTHS; month++) {
      tonnes += months[month].in(zone).carbonTonnes() + fill(month, zone, outlineKm2);
    }
    return tonnes;
  }

  private double fill(int month, Zone zone, double outlineKm2) {
    if (zone == Zone.LAND) {
      return 0;
    }
    MonthCount count = months[month];
    Tally tally = count.in(zone);
    double inOtherBlocks = zone == Zone.UNKNOWN ? outlineKm2 - count.whole().km2() : 0;
    double km2 = tally.km2() + inOtherBlocks;
    double hole = km2 * Integer.bitCount(count.days()) - tally.seenKm2Days() - tally.darkKm2Days();
    if (km2 < 1e-9 * outlineKm2 || hole <= 0) {
      return 0;
    }
    Tally like = tally.seenKm2Days() > 0 ? tally : nearestSeen(month);
    return hole * like.carbonTonnes() / like.seenKm2Days();
  }

  /** December is next to January, since it is the season that matters. */
  private Tally nearestSeen(int month) {
    Tally found = Tally.NONE;
    for (int apart = 0; found.seenKm2Days() == 0; apart++) {
      for (int other : List.of(month - apart, month + apart)) {
        found = found.plus(months[Math.floorMod(other, MONTHS)].whole());
      }
    }
    return found;
  }
}
