package io.catchflow.models.outlook;

import io.catchflow.models.stock.CatchSeries;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A way to fish in the years ahead.
 *
 * @param code stable, for programs
 * @param words what it is, for people
 */
public record Policy(String code, String words, Catch wanted) {
  private static final int RECENT_YEARS = 3;

  /** The tonnes that a policy asks of a stock. */
  public interface Catch {
    /** The first year projected is zero years ahead. */
    double tonnes(PossibleStock stock, int yearsAhead);
  }

  /** No catch, the recent catch, Fmsy and the rule. */
  public static List<Policy> usual(
      CatchSeries catches, HarvestRule rule, HarvestRule.Result first) {
    double recent =
        IntStream.range(Math.max(0, catches.length() - RECENT_YEARS), catches.length())
            .mapToDouble(catches::tonnes)
            .average()
            .orElse(0);
    return List.of(
        new Policy("no_catch", "no catch", (stock, ahead) -> 0),
        new Policy(
            "recent_catch",
            "the recent catch, " + HarvestRule.tonnes(recent),
            (stock, ahead) -> recent),
        new Policy("fmsy", "fishing at Fmsy", (stock, ahead) -> stock.catchAtFmsyTonnes()),
        new Policy(
            "rule",
            "the harvest rule",
            (stock, ahead) ->
                ahead == 0
                    ? first.tonnes()
                    : first.caution()
                        * rule.shareOfFmsy(stock.bbmsy())
                        * stock.catchAtFmsyTonnes()));
  }
}
