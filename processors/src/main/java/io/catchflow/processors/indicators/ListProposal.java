package io.catchflow.processors.indicators;

import io.catchflow.processors.areas.RecentCatch;
import io.catchflow.processors.series.CatchHistory;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A reference list by the rule of SDG indicator 14.4.1: the largest stocks, until together they
 * reach a share of all landings. Catch is weighed as it is for a list's coverage.
 *
 * @param year the last of the three years whose mean catch is compared; zero without landings
 * @param chosen the largest first
 * @param candidates how many stocks have a catch then
 */
public record ListProposal(int year, List<Choice> chosen, int candidates) {
  /** The share of a country's landings that the UN's metadata ask its list to cover. */
  public static final double LEAST_COVER = 0.6;

  /** Sums of decimal fractions may fall a hair short of a share that they reach. */
  private static final double ROUNDING = 1e-12;

  /**
   * One stock of the proposal.
   *
   * @param covered the share of all landings that it and the larger ones make up
   */
  public record Choice(String stock, StockInput input, double tonnes, double covered) {}

  /**
   * Chooses among stocks, and of two with the same catch takes the first by id.
   *
   * @param share above 0, and at most 1
   * @param maxAge for how many years a stock that has not reported keeps its last catch
   */
  public static ListProposal of(Map<String, StockInput> stocks, double share, int maxAge) {
    int year =
        stocks.values().stream()
            .flatMap(input -> CatchHistory.fitted(input.getLandings()).keySet().stream())
            .max(Comparator.naturalOrder())
            .orElse(0);
    List<Choice> ranked =
        stocks.entrySet().stream()
            .map(
                it ->
                    new Choice(
                        it.getKey(),
                        it.getValue(),
                        new RecentCatch(it.getValue().getLandings(), maxAge).in(year),
                        0))
            .filter(choice -> choice.tonnes() > 0)
            .sorted(
                Comparator.comparingDouble(Choice::tonnes).reversed().thenComparing(Choice::stock))
            .toList();
    double all = ranked.stream().mapToDouble(Choice::tonnes).sum();
    List<Choice> chosen = new ArrayList<>();
    double sum = 0;
    for (Choice next : ranked) {
      sum += next.tonnes();
      chosen.add(new Choice(next.stock(), next.input(), next.tonnes(), Math.min(1, sum / all)));
      if (sum / all >= share - ROUNDING) {
        break;
      }
    }
    return new ListProposal(year, chosen, ranked.size());
  }
}
