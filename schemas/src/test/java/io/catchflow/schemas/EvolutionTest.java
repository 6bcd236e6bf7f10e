package io.catchflow.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check on released schemas can fail: each case edits the text of an invented release. */
class EvolutionTest {
  private static final String RELEASED =
      """
      [{"type": "enum", "name": "Gear", "symbols": ["OTHER", "TRAWL"], "default": "OTHER"},
       {"type": "record", "name": "Haul", "fields": [
         {"name": "gear", "type": "Gear", "default": "OTHER"},
         {"name": "year", "type": "int", "default": 0},
         {"name": "tonnes", "type": ["null", "double"], "default": null},
         {"name": "at", "type": {"type": "long", "logicalType": "timestamp-micros"}, "default": 0},
         {"name": "unit", "type": "string", "default": "t"}]}]
      """;

  private static List<Schema> types(String text) {
    return new Schema.Parser().parse(text).getTypes();
  }

  private static String withField(String field) {
    return RELEASED.replace("\"fields\": [", "\"fields\": [" + field + ",");
  }

  @Test
  void aNewSymbolAndANewFieldWithADefaultPass() {
    String next =
        withField("{\"name\": \"depth\", \"type\": \"int\", \"default\": 0}")
            .replace("\"TRAWL\"", "\"SEINE\", \"TRAWL\"");

    assertThat(Evolution.breaks(types(RELEASED), types(next))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "int"          | "long"                                   | old readers cannot read: year
          "double"       | "float"                                  | cannot read old records: tonnes
          "double"       | "double", "string"                       | old readers cannot read: tonnes
          "fields": [    | "fields": [{"name": "n", "type": "int"}, | cannot read old records: n
          -micros        | -millis                                  | timestamp-millis cannot be read
          "unit"         | "units"                                  | unit is gone
          "default": "t" | "default": "kg"                          | unit has another default
          "TRAWL"        | "SEINE"                                  | TRAWL is gone
          "Haul"         | "Tow"                                    | Haul is gone
          """)
  void aBreakingChangeIsNamed(String was, String now, String words) {
    assertThat(Evolution.breaks(types(RELEASED), types(RELEASED.replace(was, now))))
        .anyMatch(problem -> problem.contains(words));
  }

  @Test
  void aChangeThatSuitsOnlyTheLastReleaseFails() {
    Schema first = types(withField("{\"name\": \"n\", \"type\": \"int\", \"default\": 0}")).get(1);
    Schema second = types(RELEASED).get(1);
    List<Schema> third =
        types(withField("{\"name\": \"n\", \"type\": \"string\", \"default\": \"\"}"));

    assertThat(Evolution.breaks(List.of(second), third)).isEmpty();
    assertThat(Evolution.breaks(List.of(first, second), third))
        .anyMatch(problem -> problem.startsWith("cannot read old records: n"));
  }
}
