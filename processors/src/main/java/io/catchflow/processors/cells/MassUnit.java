package io.catchflow.processors.cells;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The units in which a catch may be given: a weight, and any multiple such as "thousand" or '000.
 */
public final class MassUnit {
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\d]");
  private static final String TIMES =
      "(?<hundred>hundreds?|100(?!0))?(?<thousand>thousands?|x?1?000s?(?!000)|103|milliers?|mil(?:es)?(?!l))?(?<million>millions?|x?1000000|106|millones)?";
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(?:quantity|q|in|en)?"
              + TIMES
              + "(?:of|de)?(?:(?<t>t|tonnes?|metricton(?:ne)?s?|toneladas?(?:metricas?)?|tonnesmetriques|tm|mt)"
              + "|(?<kg>kgs?|kilos?|kilogram(?:me|o)?s?)|(?<lb>lbs?|pounds?)|(?<kt>kt|kilotonnes?)|(?<g>grams?)|(?<doubtful>tons?))"
              + "(?<after>x?1?000s?|thousands?)?(?:(?:live|round|wet|whole|green)weight|live|lw|poidsvif|pesovivo)?(?:(?:per)?(?:year|yr|annum))?");
  private static final Pattern COUNT =
      Pattern.compile(
          "(?:quantity|q|in)?(?:n|no1?|nr|count|nombre|numero|"
              + TIMES
              + "(?:of)?(?:numbers?(?:of.*)?|individuals|animals|fish|pieces))");
  private static final Pattern MEGATONNE = Pattern.compile("\\W*([iI]n )?Mt\\W*");
  private static final Map<String, BigDecimal> FACTORS =
      Map.of(
          "hundred", new BigDecimal("100"),
          "thousand", new BigDecimal("1000"),
          "million", new BigDecimal("1000000"),
          "after", new BigDecimal("1000"),
          "kg", new BigDecimal("0.001"),
          "lb", new BigDecimal("0.00045359237"),
          "kt", new BigDecimal("1000"),
          "g", new BigDecimal("0.000001"));

  /** A table has few spellings, and asks for one in every row. */
  private static final Map<String, Spelling> SEEN = new ConcurrentHashMap<>();

  private static final int MOST_SEEN = 1000;
  private static final int LONGEST = 60;

  /** What a text means. A weight of several meanings has no tonnes. */
  private record Spelling(boolean weight, boolean count, Optional<BigDecimal> tonnes) {}

  private MassUnit() {}

  private static Spelling spelling(String unit) {
    if (unit.length() > LONGEST) {
      return new Spelling(false, false, Optional.empty());
    } else if (SEEN.size() > MOST_SEEN) {
      SEEN.clear();
    }
    return SEEN.computeIfAbsent(unit, MassUnit::parse);
  }

  /**
   * "Tons" may be short, long or metric, and "Mt" a metric ton or a megatonne, so neither is
   * guessed.
   */
  private static Spelling parse(String unit) {
    String key =
        NOISE
            .matcher(Normalizer.normalize(unit, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
            .replaceAll("");
    Matcher weight = WEIGHT.matcher(key);
    if (!weight.matches()) {
      return new Spelling(false, COUNT.matcher(key).matches(), Optional.empty());
    } else if (weight.group("doubtful") != null || MEGATONNE.matcher(unit).matches()) {
      return new Spelling(true, false, Optional.empty());
    }
    BigDecimal tonnes =
        FACTORS.entrySet().stream()
            .filter(factor -> weight.group(factor.getKey()) != null)
            .map(Map.Entry::getValue)
            .reduce(BigDecimal.ONE, BigDecimal::multiply);
    return new Spelling(true, false, Optional.of(tonnes.stripTrailingZeros()));
  }

  /** The tonnes in one of the unit; empty if it is no weight, or has several meanings. */
  public static Optional<BigDecimal> tonnes(String unit) {
    return spelling(unit).tonnes();
  }

  /** Whether it is a weight, even if one of several meanings. */
  public static boolean isWeight(String unit) {
    return spelling(unit).weight();
  }

  public static boolean isKnown(String unit) {
    return tonnes(unit).isPresent();
  }

  public static boolean isTonnes(String unit) {
    return tonnes(unit).equals(Optional.of(BigDecimal.ONE));
  }

  /** Whether the unit counts animals, and so can never be added to a weight. */
  public static boolean isCount(String unit) {
    return spelling(unit).count();
  }

  /** The tonnes in one of the row's unit. */
  public static BigDecimal tonnesIn(Row row) throws BadInput {
    if (row.word("unit").isEmpty()) {
      return BigDecimal.ONE;
    }
    String unit = row.cell("unit");
    String problem =
        isWeight(unit)
            ? "has several meanings; write t, kg or lb, or for a file say which with --unit"
            : "is not known; use t, kg, lb or thousand t";
    return tonnes(unit).orElseThrow(() -> row.fault(RejectionCause.UNKNOWN_UNIT, "unit", problem));
  }
}
