package io.catchflow.processors.cells;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Values as canonical text, the way that CSV files write them. */
public final class Cells {
  private Cells() {}

  /** An input record's cells by column. Its nested traits and priors become columns too. */
  public static Map<String, String> of(IndexedRecord record) {
    Map<String, String> cells = new HashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value instanceof IndexedRecord nested) {
        cells.putAll(of(nested));
      } else if (value instanceof Map<?, ?> entries) {
        entries.forEach((key, entry) -> cells.putIfAbsent(key.toString(), text(entry)));
      } else {
        cells.put(field.name(), text(value));
      }
    }
    return cells;
  }

  /** Null is empty, an enum is in lower case, and a number has no exponent. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return plain(number);
    }
    if (value instanceof Enum<?> symbol) {
      return symbol.name().toLowerCase(Locale.ROOT);
    }
    return value == null ? "" : value.toString();
  }

  public static String plain(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    double size = Math.abs(value);
    boolean extreme = size != 0 && !(size > 1e-20 && size < 1e20);
    return extreme
        ? Double.toString(value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
