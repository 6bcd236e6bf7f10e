package io.catchflow.models.ensemble;

import io.catchflow.models.stock.Stock;
import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The groups that a stock belongs to. Each level seen in training has an effect of its own. */
enum Factor {
  AREA(InputGroup.AREA, 0.12),
  AREA_ORDER(InputGroup.AREA, 0.05),
  ORDER(InputGroup.TAXON, 0.05),
  FAMILY(InputGroup.TAXON, 0.07),
  ISSCAAP(InputGroup.TAXON, 0.07),
  HABITAT(InputGroup.TAXON, 0.05),
  COUNTRY(InputGroup.COUNTRY, 0.12),
  /** An area's stocks without a country, which are mostly shared ones, are a level too. */
  AREA_COUNTRY(InputGroup.AREA, 0.25),
  /** ISSCAAP's divisions are its groups' first digits: marine fishes, crustaceans, molluscs. */
  AREA_DIVISION(InputGroup.AREA, 0.15),
  AREA_FAMILY(InputGroup.AREA, 0.15);

  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}\\p{Z}]+");

  /** An FAO area with a leading zero or a subarea, such as 07 or 27.4.a. */
  private static final Pattern FAO_AREA = Pattern.compile("^0*(\\d{1,2})(\\..*)?$");

  final InputGroup topic;

  /** The prior SD of a level's effect. */
  final double priorSd;

  Factor(InputGroup topic, double priorSd) {
    this.topic = topic;
    this.priorSd = priorSd;
  }

  /** One level of a factor, named in lower case and on one line. */
  record Level(Factor factor, String name) implements Comparable<Level> {
    private static final Comparator<Level> IN_ORDER =
        Comparator.comparing(Level::factor).thenComparing(Level::name);

    @Override
    public int compareTo(Level other) {
      return IN_ORDER.compare(this, other);
    }
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The stock's level of each factor that is known. */
  static List<Level> levels(Stock stock) {
    return Arrays.stream(values())
        .map(factor -> new Level(factor, factor.levelOf(stock)))
        .filter(level -> !level.name().isEmpty())
        .toList();
  }

  /** The name of the stock's level; empty if unknown. */
  String levelOf(Stock stock) {
    Traits traits = stock.traits();
    return switch (this) {
      case AREA -> FAO_AREA.matcher(plain(stock.area())).replaceFirst("$1");
      case AREA_ORDER -> both(AREA.levelOf(stock), ORDER.levelOf(stock));
      case ORDER -> plain(traits.order());
      case FAMILY -> plain(traits.family());
      case ISSCAAP -> plain(traits.isscaap());
      case HABITAT -> plain(traits.habitat());
      case COUNTRY -> plain(stock.country());
      case AREA_COUNTRY ->
          both(AREA.levelOf(stock), stock.country() == null ? "-" : COUNTRY.levelOf(stock));
      case AREA_DIVISION ->
          both(AREA.levelOf(stock), traits.isscaap() == null ? "" : plain(traits.isscaap() / 10));
      case AREA_FAMILY -> both(AREA.levelOf(stock), FAMILY.levelOf(stock));
    };
  }

  private static String both(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? "" : first + " " + second;
  }

  private static String plain(@Nullable Object value) {
    return SPACE
        .matcher(Objects.toString(value, ""))
        .replaceAll(" ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
