package io.catchflow.processors.cells;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The units in which a catch may be given. */
public final class MassUnit {
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\d]");
  private static final Pattern WORDING =
      Pattern.compile("^(quantity|q|in(?=[tkpm01]))|(liveweight|live|lw)$");
  private static final Pattern COUNT =
      Pattern.compile(
          "n|no1?|nr|count|(thousand|1?000)?(numbers?(of.*)?|individuals|animals|fish|pieces)");

  private static final Map<String, BigDecimal> TONNES = new HashMap<>();

  static {
    spell("1", "t", "tonne", "tonnes", "metricton", "metrictons", "metrictonnes");
    spell("0.001", "kg", "kgs", "kilos", "kilogram", "kilograms");
    spell("0.00045359237", "lb", "lbs", "pound", "pounds");
    spell(
        "0.45359237",
        "thousandlb",
        "thousandpounds",
        "thousandsofpounds",
        "thousandlbs",
        "1000lb",
        "1000lbs",
        "000lb",
        "000lbs");
    spell("1000", "kt", "kilotonnes", "thousandt", "thousandtonnes", "thousandsoftonnes");
    spell(
        "1000", "1000t", "1000tonnes", "thousandmetrictons", "1000metrictons", "000t", "000tonnes");
  }

  private MassUnit() {}

  private static void spell(String tonnes, String... spellings) {
    for (String spelling : spellings) {
      TONNES.put(spelling, new BigDecimal(tonnes));
    }
  }

  /** Without case, punctuation and words such as "live weight": {@code Q_tlw} is {@code t}. */
  private static String key(String unit) {
    return TONNES.containsKey(unit)
        ? unit
        : WORDING
            .matcher(NOISE.matcher(unit.toLowerCase(Locale.ROOT)).replaceAll(""))
            .replaceAll("");
  }

  public static boolean isKnown(String unit) {
    return TONNES.containsKey(key(unit));
  }

  public static boolean isTonnes(String unit) {
    return BigDecimal.ONE.compareTo(TONNES.getOrDefault(key(unit), BigDecimal.ZERO)) == 0;
  }

  /** Whether the unit counts animals, and so can never be added to a weight. */
  public static boolean isCount(String unit) {
    return !unit.isEmpty() && !TONNES.containsKey(unit) && COUNT.matcher(key(unit)).matches();
  }

  /**
   * The tonnes in one of the row's unit. "Tons" may be short, long or metric, and "Mt" a metric ton
   * or a megatonne, so neither is guessed.
   */
  public static BigDecimal tonnesIn(Row row) throws BadInput {
    String unit = row.word("unit");
    BigDecimal tonnes = unit.isEmpty() ? BigDecimal.ONE : TONNES.get(key(unit));
    if (tonnes == null) {
      throw row.fault(
          RejectionCause.UNKNOWN_UNIT, "unit", "is not known; use t, kg, lb or thousand t");
    }
    return tonnes;
  }
}
