package io.catchflow.schemas;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/**
 * The rule for a change of schema. Each release reads what any other wrote, and since every field
 * has a default, which would let Avro pass a removal, nothing is removed and no default changes.
 */
final class Evolution {
  private Evolution() {}

  static List<String> breaks(List<Schema> released, List<Schema> next) {
    Map<String, Schema> byName =
        next.stream().collect(Collectors.toMap(Schema::getFullName, type -> type));
    List<String> breaks = new ArrayList<>();
    for (Schema old : released) {
      Schema now = byName.get(old.getFullName());
      if (now == null) {
        breaks.add(old.getName() + " is gone");
        continue;
      }
      Resolution.problems(now, old).forEach(it -> breaks.add("cannot read old records: " + it));
      Resolution.problems(old, now).forEach(it -> breaks.add("old readers cannot read: " + it));
      if (old.getType() == Schema.Type.ENUM && now.getType() == Schema.Type.ENUM) {
        old.getEnumSymbols().stream()
            .filter(symbol -> !now.hasEnumSymbol(symbol))
            .forEach(symbol -> breaks.add(symbol + " is gone"));
      } else if (old.getType() == Schema.Type.RECORD && now.getType() == Schema.Type.RECORD) {
        old.getFields().forEach(field -> compare(field, now.getField(field.name()), breaks));
      }
    }
    return breaks;
  }

  private static void compare(Schema.Field old, Schema.Field now, List<String> breaks) {
    if (now == null) {
      breaks.add(old.name() + " is gone");
    } else if (old.hasDefaultValue() && !Objects.deepEquals(old.defaultVal(), now.defaultVal())) {
      breaks.add(old.name() + " has another default");
    }
  }
}
