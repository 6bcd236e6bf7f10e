package io.catchflow.readers.netcdf;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The attributes of a file or of a variable. */
public final class Attributes {
  /** A numeric attribute. */
  public record Numbers(NumberType type, List<Double> values) {}

  /** Those that are used have one number or a few. Longer ones are palettes and the like. */
  private static final int MOST_KEPT = 256;

  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Numbers> numbers = new HashMap<>();

  Attributes() {}

  void put(String name, String text) {
    texts.put(name, text.replace("\0", "").strip());
  }

  void put(String name, NumberType type, ByteBuffer buffer, int count) {
    List<Double> values =
        IntStream.range(0, count)
            .limit(MOST_KEPT)
            .mapToObj(i -> type.read(buffer, i * type.bytes))
            .toList();
    if (count > 0) {
      numbers.put(name, new Numbers(type, values));
    }
  }

  /** Empty if the attribute is absent, or is no text. */
  public String text(String name) {
    return texts.getOrDefault(name, "");
  }

  /** Also of a number that was written as text. */
  public Optional<Numbers> numbers(String name) {
    if (text(name).matches("[-+]?(\\d++\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?[fFdD]?")) {
      return Optional.of(new Numbers(NumberType.DOUBLE, List.of(Double.valueOf(text(name)))));
    }
    return Optional.ofNullable(numbers.get(name));
  }
}
