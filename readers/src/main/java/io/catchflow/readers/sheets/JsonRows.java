package io.catchflow.readers.sheets;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** JSON Lines, or one array of objects, as a sheet whose header is every key that occurs. */
final class JsonRows {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
          .build();

  private static final Pattern START = Pattern.compile("(?s)\\{.*|\\[\\s*(\\{.*)?");
  private static final int HEAP_PER_ROW = 150;
  private static final int HEAP_PER_CELL = 50;

  private final Map<String, Integer> keys = new LinkedHashMap<>();
  private final List<Line> rows = new ArrayList<>();
  private final List<BitSet> given = new ArrayList<>();
  private final HeapBudget budget;

  private JsonRows(HeapBudget budget) {
    this.budget = budget;
  }

  static boolean startsAsJson(TextSheet text) {
    return START.matcher(text.start()).matches();
  }

  static boolean isAside(String line) {
    return line.startsWith("```") || line.startsWith("//") || line.startsWith("#");
  }

  static Sheet read(TextSheet sheet, HeapBudget budget) throws BadInput, IOException {
    TextFile text = sheet.text();
    JsonRows json = new JsonRows(budget);
    if (sheet.start().startsWith("[")) {
      json.readArray(text);
    } else {
      for (int line = 1; line <= text.lineCount(); line++) {
        json.readLine(Row.trim(text.line(line)), line);
      }
    }
    json.requireFigures();
    json.rows.add(0, Line.ofText(0, 0, List.copyOf(json.keys.keySet()), ','));
    return new CellSheet(
        sheet.place(),
        json.rows,
        1,
        line -> line == 0 ? new byte[0] : text.original(line, line),
        sheet.guessedEncoding());
  }

  private void readLine(String text, int line) throws BadInput, IOException {
    if (text.isEmpty() || isAside(text)) {
      add(Line.ofText(line, line, List.of(text.isEmpty() ? "" : "# " + text), ','), new BitSet());
      return;
    }
    int before = rows.size();
    try (JsonParser parser = JSON.createParser(text.replaceFirst(",$", ""))) {
      while (parser.nextToken() != null) {
        readObject(parser, line);
      }
    } catch (JacksonException e) {
      rows.subList(before, rows.size()).clear();
      given.subList(before, given.size()).clear();
      add(Line.broken(line, unreadable(e, "the line is not a JSON object")), new BitSet());
    }
  }

  private void readArray(TextFile text) throws BadInput, IOException {
    try (JsonParser parser = JSON.createParser(text.from(1))) {
      try {
        parser.nextToken();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          readObject(parser, parser.currentTokenLocation().getLineNr());
        }
        if (parser.nextToken() != null) {
          throw new JsonParseException(parser, "more follows the array");
        }
      } catch (JacksonException e) {
        int line = Math.min(parser.currentLocation().getLineNr(), text.lineCount());
        BadInput problem = unreadable(e, "the JSON array breaks off here, and no more was read");
        add(Line.broken(line, problem), new BitSet());
      }
    }
  }

  private static BadInput unreadable(JacksonException e, String reason) {
    return e instanceof StreamConstraintsException
            && String.valueOf(e.getMessage()).contains("nesting")
        ? Limits.exceeded("the JSON", Limits.JSON_DEPTH, "levels")
        : new BadInput(RejectionCause.UNDECODABLE, reason);
  }

  private void readObject(JsonParser parser, int line) throws BadInput, IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new JsonParseException(parser, "not an object");
    }
    List<String> cells = new ArrayList<>();
    BitSet numbers = new BitSet();
    BitSet present = new BitSet();
    BadInput problem = null;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      int column = keys.computeIfAbsent(key, unseen -> keys.size());
      if (column >= Limits.COLUMNS) {
        throw Limits.exceeded("the JSON", Limits.COLUMNS, "different keys");
      } else if (present.get(column)) {
        problem = new BadInput(RejectionCause.MALFORMED, BadInput.quote(key) + " is given twice");
      }
      JsonToken value = parser.nextToken();
      cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
      cells.set(
          column,
          value.isStructStart()
              ? Line.NESTED
              : value == JsonToken.VALUE_NULL ? "" : parser.getText());
      numbers.set(column, value.isNumeric());
      present.set(column);
      parser.skipChildren();
    }
    add(
        problem == null ? Line.ofCells(line, cells, ',', numbers) : Line.broken(line, problem),
        present);
  }

  private void add(Line row, BitSet present) throws BadInput {
    budget.spend(HEAP_PER_ROW + (long) HEAP_PER_CELL * row.cells().size());
    rows.add(row);
    given.add(present);
  }

  /** As on the topics, a figure that is left out may be misspelt, and is not taken for missing. */
  private void requireFigures() {
    String figure = keys.containsKey("tonnes") ? "tonnes" : "value";
    Integer column = keys.get(figure);
    int status = keys.getOrDefault("status", keys.size());
    for (int i = 0; column != null && i < rows.size(); i++) {
      BitSet present = given.get(i);
      if (!present.isEmpty() && !present.get(column) && !present.get(status)) {
        String reason = figure + " is needed; write null for a missing figure";
        rows.set(
            i,
            Line.broken(rows.get(i).first(), new BadInput(RejectionCause.MISSING_FIELD, reason)));
      }
    }
  }
}
