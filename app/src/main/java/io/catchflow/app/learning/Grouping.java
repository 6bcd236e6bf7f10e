package io.catchflow.app.learning;

import io.catchflow.schemas.internal.StockInput;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which stocks are held out together. */
public enum Grouping {
  SPECIES,
  AREA,
  STOCK;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What the stock has in common with its group; null if the input does not say. */
  public @Nullable String of(String stock, StockInput input) {
    String group =
        switch (this) {
          case SPECIES -> input.getSpecies();
          case AREA -> input.getArea();
          case STOCK -> stock;
        };
    return group == null ? null : group.toLowerCase(Locale.ROOT);
  }
}
