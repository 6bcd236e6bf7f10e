package io.catchflow.processors.indicators;

import io.catchflow.models.validation.ShareInterval;
import io.catchflow.models.validation.WeightedShare;
import io.catchflow.processors.areas.AreaMembers;
import io.catchflow.processors.areas.ChangeSplit;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Indicator;
import io.catchflow.schemas.IndicatorBasis;
import io.catchflow.schemas.ShareChange;
import io.catchflow.schemas.internal.ListMember;
import io.catchflow.schemas.internal.MemberYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sums over some listed stocks, for one year and basis. */
final class IndicatorSums {
  private final IndicatorBasis basis;
  private final int year;
  private final ChangeSplit change = new ChangeSplit();
  private final List<KnownStatus> known = new ArrayList<>();
  private final List<Double> knownTonnes = new ArrayList<>();
  private int stocks;
  private double listedTonnes;

  IndicatorSums(IndicatorBasis basis, int year) {
    this.basis = basis;
    this.year = year;
  }

  void add(ListMember member) {
    KnownStatus before = KnownStatus.of(member, basis, year - 1);
    KnownStatus now = KnownStatus.of(member, basis, year);
    MemberYear held = AreaMembers.in(year, member.getYears(), member.getMaxAge());
    double tonnes = held == null ? 0 : held.getRecentTonnes();
    stocks++;
    listedTonnes += tonnes;
    change.add(before == null ? null : before.counts(), now == null ? null : now.counts());
    if (now != null) {
      known.add(now);
      knownTonnes.add(tonnes);
    }
  }

  /**
   * The row, still without its list and group.
   *
   * @param allTonnes the catch of all stocks, listed or not
   */
  Indicator.Builder row(double allTonnes) {
    ShareChange moved = change.overfished();
    Indicator.Builder row =
        Indicator.newBuilder()
            .setYear(year)
            .setBasis(basis)
            .setStocks(stocks)
            .setKnown(known.size())
            .setOverfished(count(ClassShares::getOverfished))
            .setMaximallySustainablyFished(count(ClassShares::getMaximallySustainablyFished))
            .setUnderfished(count(ClassShares::getUnderfished))
            .setCoverage(allTonnes > 0 ? Math.min(1, listedTonnes / allTonnes) : null)
            .setTier1(howMany(status -> status.tier() == 1))
            .setTier2(howMany(status -> status.tier() == 2))
            .setTier3(howMany(status -> status.tier() == 3))
            .setCarried(howMany(KnownStatus::carried))
            .setChange(opposite(moved.getTotal()))
            .setChangeFromClass(opposite(moved.getFromClass()))
            .setChangeFromEntryExit(opposite(moved.getFromEntryExit()))
            .setEntered(moved.getEntered())
            .setLeft(moved.getLeft());
    if (!known.isEmpty()) {
      addShares(row);
    }
    return row;
  }

  /** On record a stock counts wholly in its class, so an interval is widened to hold that share. */
  private void addShares(Indicator.Builder row) {
    double[] overfished = known.stream().mapToDouble(KnownStatus::overfished).toArray();
    double byNumber = Math.max(0, known.size() - row.getOverfished()) / known.size();
    ShareInterval interval = ShareInterval.of(overfished);
    row.setSustainable(byNumber)
        .setSustainableQ025(Math.min(byNumber, 1 - interval.high()))
        .setSustainableQ975(Math.max(byNumber, 1 - interval.low()));

    double[] tonnes = knownTonnes.stream().mapToDouble(Double::doubleValue).toArray();
    double all = Arrays.stream(tonnes).sum();
    if (all > 0) {
      double byLandings =
          IntStream.range(0, tonnes.length)
                  .mapToDouble(i -> tonnes[i] * (1 - known.get(i).counts().getOverfished()))
                  .sum()
              / all;
      ShareInterval weighted = WeightedShare.interval(overfished, tonnes);
      row.setSustainableByLandings(byLandings)
          .setSustainableByLandingsQ025(Math.min(byLandings, 1 - weighted.high()))
          .setSustainableByLandingsQ975(Math.max(byLandings, 1 - weighted.low()));
    }
  }

  private double count(ToDoubleFunction<ClassShares> ofClass) {
    return known.stream().map(KnownStatus::counts).mapToDouble(ofClass).sum();
  }

  private int howMany(Predicate<KnownStatus> test) {
    return (int) known.stream().filter(test).count();
  }

  /** Subtracting from zero never gives a negative zero. */
  private static @Nullable Double opposite(@Nullable Double change) {
    return change == null ? null : 0 - change;
  }
}
