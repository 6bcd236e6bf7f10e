package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Wire;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A table that is in no topic, concerns no stock and has no revisions. */
abstract class SideTableKind<T extends SpecificRecord> implements InputKind<T> {
  private final Wire<T> wire;
  private final String key;
  private final List<String> texts;
  private final List<String> numbers;

  /** Unless a kind asks for more, a header is its own if it has the key and one of the numbers. */
  SideTableKind(Class<T> type, String key, List<String> texts, List<String> numbers) {
    this.wire = Wire.of(type);
    this.key = key;
    this.texts = texts;
    this.numbers = numbers;
  }

  /** The row's ecotype in lower case; empty if it has none. */
  static String ecotype(Row row) throws BadInput {
    return row.word("ecotype").isEmpty() ? "" : lower(row.requiredId("ecotype"));
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]+", " ");
  }

  static @Nullable Double share(Row row, String column) throws BadInput {
    BigDecimal decimal = row.decimal(column);
    if (decimal != null && decimal.compareTo(BigDecimal.ONE) > 0) {
      throw row.badValue(column, "is over 1; write 12% as 0.12");
    }
    return row.number(column, 0, 1);
  }

  @Override
  public final Wire<T> wire() {
    return wire;
  }

  @Override
  public final List<String> columns() {
    return Stream.concat(texts.stream(), numbers.stream()).toList();
  }

  @Override
  public final Set<String> numericColumns() {
    return Set.copyOf(numbers);
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.contains(key)
        && numbers.stream().map(InputKind::simplify).anyMatch(header::contains);
  }

  @Override
  public String signature() {
    return key + " with any of " + String.join(", ", numbers);
  }

  @Override
  public final @Nullable String stock(T record) {
    return null;
  }
}
