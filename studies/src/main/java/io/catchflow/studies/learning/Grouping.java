package io.catchflow.studies.learning;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which stocks are held out together. */
public record Grouping(String word, Factors factors) {
  public static final String SPECIES = "species";
  public static final String STOCK = "stock";
  private static final String AREA = "area";
  private static final String SCENARIO = "scenario";

  /**
   * The grouping that {@code --by} names.
   *
   * @throws UsageException if the stocks have no such thing
   */
  public static Grouping named(String text, Factors factors) {
    List<String> words = new ArrayList<>(List.of(SPECIES, AREA, STOCK));
    if (!factors.names().isEmpty()) {
      words.add(SCENARIO);
      words.addAll(factors.names());
    }
    return words.stream()
        .filter(word -> word.replace('-', '_').equalsIgnoreCase(text.replace('-', '_')))
        .findFirst()
        .map(word -> new Grouping(word, factors))
        .orElseThrow(
            () ->
                new UsageException(
                    "--by must be one of %s, not %s"
                        .formatted(String.join(", ", words), BadInput.quote(text))));
  }

  public boolean usesFactors() {
    return word.equals(SCENARIO) || factors.names().contains(word);
  }

  /** What the stock has in common with its group; null if the input does not say. */
  public @Nullable String of(String stock, StockInput input) {
    String group =
        switch (word) {
          case SPECIES -> input.getSpecies();
          case AREA -> input.getArea();
          case STOCK -> stock;
          case SCENARIO -> String.join("\t", factors.of(stock));
          default -> factors.of(stock).get(factors.names().indexOf(word));
        };
    return group == null ? null : group.toLowerCase(Locale.ROOT);
  }
}
