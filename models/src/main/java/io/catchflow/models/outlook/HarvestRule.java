package io.catchflow.models.outlook;

import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Summary;
import io.catchflow.models.stock.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/**
 * ICES's rule for stocks that a production model assesses: a hockey stick on B/Bmsy, at a
 * percentile of the catch.
 *
 * <pre>catch = percentile of (catch at Fmsy) * min(1, max(0, (b - limit) / (trigger - limit)))
 * </pre>
 *
 * <p>b is the median B/Bmsy at the start of the year advised. ICES takes the 35th percentile, a
 * trigger of half of Bmsy, and a limit of 0 or 0.3. The defaults did better in closed loop.
 *
 * @param maxChangePercent how far the advice may lie from the last catch; zero for no cap. Under
 *     the trigger the cap holds back no cut.
 */
public record HarvestRule(
    double percentile, double trigger, double limit, double maxChangePercent) {
  private static final MethodOption PERCENTILE =
      new MethodOption("advice.percentile", 45, new Range(5, 50), false);
  private static final MethodOption TRIGGER =
      new MethodOption("advice.trigger", 0.8, new Range(0.1, 2), false);
  private static final MethodOption LIMIT =
      new MethodOption("advice.limit", 0.3, new Range(0, 1), false);
  private static final MethodOption MAX_CHANGE =
      new MethodOption("advice.max-change", 0, new Range(0, 100), false);

  /** The rule's settings. */
  public static final List<MethodOption> OPTIONS = List.of(PERCENTILE, TRIGGER, LIMIT, MAX_CHANGE);

  /**
   * The rule applied to one year.
   *
   * @param caution the percentile of the catch at Fmsy over its median
   * @param explanation how the figure came about, in plain words
   */
  public record Result(double tonnes, Summary catchAtFmsy, double caution, String explanation) {}

  public HarvestRule {
    if (!(limit < trigger)) {
      throw new IllegalArgumentException(LIMIT.key() + " must be under " + TRIGGER.key());
    }
  }

  public static HarvestRule of(FitContext context) {
    return new HarvestRule(
        context.option(PERCENTILE),
        context.option(TRIGGER),
        context.option(LIMIT),
        context.option(MAX_CHANGE));
  }

  /** The rule and its settings in a few words, for tables. */
  public String name() {
    return "hockey stick %s to %s, percentile %s%s"
        .formatted(
            plain(limit),
            plain(trigger),
            plain(percentile),
            maxChangePercent > 0 ? ", change within " + plain(maxChangePercent) + "%" : "");
  }

  /** The hockey stick: F over Fmsy at this B/Bmsy. */
  public double shareOfFmsy(double bbmsy) {
    return Math.max(0, Math.min(1, (bbmsy - limit) / (trigger - limit)));
  }

  /**
   * The catch for the year at whose start the stocks stand.
   *
   * @param lastTonnes the last catch; a closed fishery, whose catch was zero, reopens without a cap
   */
  public Result apply(List<PossibleStock> stocks, double lastTonnes) {
    double[] atFmsy =
        stocks.stream().mapToDouble(PossibleStock::catchAtFmsyTonnes).sorted().toArray();
    Summary spread = Summary.of(atFmsy);
    double cautious = atFmsy[(int) (percentile * atFmsy.length / 100)];
    double bbmsy = Summary.of(stocks.stream().mapToDouble(PossibleStock::bbmsy).toArray()).q50();
    double share = shareOfFmsy(bbmsy);
    double free = share * cautious;
    double tonnes = free;
    if (maxChangePercent > 0 && lastTonnes > 0) {
      double most = lastTonnes * maxChangePercent / 100;
      tonnes = Math.min(lastTonnes + most, share < 1 ? free : Math.max(lastTonnes - most, free));
    }
    String explanation =
        String.format(
            Locale.ROOT,
            "Fishing at Fmsy would take %s (95%% interval %s to %s). The rule takes percentile %s"
                + " of that, %s. B/Bmsy at the start of the year is %.2f, %s%s The advice is %s,"
                + " against a last catch of %s.",
            tonnes(spread.q50()),
            tonnes(spread.q025()),
            tonnes(spread.q975()),
            plain(percentile),
            tonnes(cautious),
            bbmsy,
            share < 1
                ? "under the trigger of %s, so %s%% of it is allowed."
                    .formatted(plain(trigger), Math.round(100 * share))
                : "not under the trigger of %s, so nothing is taken off.".formatted(plain(trigger)),
            tonnes != free
                ? " The change from the last catch is held to " + plain(maxChangePercent) + "%."
                : "",
            tonnes(tonnes),
            tonnes(lastTonnes));
    return new Result(tonnes, spread, spread.q50() > 0 ? cautious / spread.q50() : 1, explanation);
  }

  /** To three digits, with the unit. */
  static String tonnes(double tonnes) {
    BigDecimal rounded = BigDecimal.valueOf(tonnes).round(new MathContext(3)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f t", rounded);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
