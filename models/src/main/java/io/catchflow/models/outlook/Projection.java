package io.catchflow.models.outlook;

import io.catchflow.models.sampling.DrawCounts;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A fit's stocks under one policy.
 *
 * @param rebuilding each stock's years until B first reaches Bmsy, ascending; zero if it is there
 *     at the start. Those that take over {@link #LONGEST_YEARS} are not listed.
 * @param stocks how many were projected
 */
public record Projection(Policy policy, List<Year> years, List<Integer> rebuilding, int stocks) {
  /** A stock that has not rebuilt by then is followed no further. */
  public static final int LONGEST_YEARS = 30;

  /**
   * One future year.
   *
   * @param bbmsy at its start
   * @param belowBmsy the probability that B is then under Bmsy
   * @param overfished the probability that it is under the lower class limit
   * @param capped the probability that the stock cannot supply the year's catch
   */
  public record Year(
      int year,
      Summary bbmsy,
      double belowBmsy,
      double overfished,
      Summary catchTonnes,
      double capped) {}

  /** Projects from the first year on. All policies meet the same good and bad years. */
  public static Projection of(
      List<PossibleStock> start, int firstYear, int years, Policy policy, FitContext context) {
    DoubleSupplier normal =
        ZigguratSampler.NormalizedGaussian.of(context.random("projection"))::sample;
    PossibleStock[] stocks = start.toArray(PossibleStock[]::new);
    boolean[] rebuilt = new boolean[stocks.length];
    List<Integer> rebuilding = new ArrayList<>();
    List<Year> future = new ArrayList<>();
    double[] status = new double[stocks.length];
    double[] caught = new double[stocks.length];
    for (int ahead = 0; ahead < Math.max(years, LONGEST_YEARS + 1); ahead++) {
      int capped = 0;
      for (int i = 0; i < stocks.length; i++) {
        if (rebuilt[i] && ahead >= years) {
          continue;
        }
        status[i] = stocks[i].bbmsy();
        if (!rebuilt[i] && status[i] >= 1 && ahead <= LONGEST_YEARS) {
          rebuilt[i] = true;
          rebuilding.add(ahead);
        }
        if (ahead < years || !rebuilt[i]) {
          double wanted = policy.wanted().tonnes(stocks[i], ahead);
          caught[i] = stocks[i].supplies(wanted);
          capped += caught[i] < wanted ? 1 : 0;
          stocks[i] = stocks[i].after(caught[i], normal);
        }
      }
      if (ahead < years) {
        future.add(
            new Year(
                firstYear + ahead,
                Summary.of(status),
                shareUnder(status, 1),
                shareUnder(status, context.limits().overfishedBelow()),
                Summary.of(caught),
                (double) capped / stocks.length));
      }
    }
    return new Projection(policy, List.copyOf(future), List.copyOf(rebuilding), stocks.length);
  }

  private static double shareUnder(double[] values, double limit) {
    return (double) DrawCounts.under(values, limit) / values.length;
  }

  /** A quantile of the years to rebuild; empty if it is over {@link #LONGEST_YEARS}. */
  public OptionalInt yearsToRebuild(double level) {
    int rank = (int) (level * stocks);
    return rank < rebuilding.size() ? OptionalInt.of(rebuilding.get(rank)) : OptionalInt.empty();
  }

  /** The last year and the time to rebuild, in plain words. */
  public String sentence() {
    Year end = years.get(years.size() - 1);
    OptionalInt half = yearsToRebuild(0.5);
    String rebuilds =
        half.isEmpty()
            ? "It is more likely than not to stay under Bmsy for %s years.".formatted(LONGEST_YEARS)
            : half.getAsInt() == 0
                ? "It is more likely than not to start at Bmsy or above."
                : "It has an even chance to have reached Bmsy by %s."
                    .formatted(years.get(0).year() + half.getAsInt());
    return String.format(
        Locale.ROOT,
        "With %s, B/Bmsy in %s is %.2f (95%% interval %.2f to %.2f), and the chance that the stock"
            + " is overfished is %.0f%%. %s",
        policy.words(),
        end.year(),
        end.bbmsy().q50(),
        end.bbmsy().q025(),
        end.bbmsy().q975(),
        100 * end.overfished(),
        rebuilds);
  }
}
