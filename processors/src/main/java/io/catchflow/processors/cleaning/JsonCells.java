package io.catchflow.processors.cleaning;

import static io.catchflow.processors.refusal.BadInput.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.JsonLimits;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads one JSON object as a row's cells. Numbers stay as they were written. */
final class JsonCells {
  /** NaN is not JSON, but Python writes it, and "not finite" is the more useful reason. */
  private static final JsonFactory JSON =
      JsonLimits.factory().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonCells() {}

  static Map<String, String> read(InputKind<?> kind, byte[] bytes, Consumer<String> ignoredKeys)
      throws BadInput {
    try (JsonParser parser = JSON.createParser(utf8(bytes))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw notAnObject();
      }
      Map<String, String> cells = new HashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        Optional<String> column = kind.column(key);
        if (column.isEmpty()) {
          ignoredKeys.accept(key);
          parser.skipChildren();
        } else if (value.isStructStart()) {
          throw new BadInput(RejectionCause.MALFORMED, quote(key) + " must be a number or text");
        } else if (cells.put(column.get(), value == JsonToken.VALUE_NULL ? "" : parser.getText())
            != null) {
          throw new BadInput(RejectionCause.MALFORMED, quote(key) + " is given twice");
        }
      }
      if (parser.nextToken() != null) {
        throw new BadInput(
            RejectionCause.MALFORMED, "more follows the JSON object; send one in each record");
      }
      return cells;
    } catch (StreamConstraintsException e) {
      throw JsonLimits.passed();
    } catch (IOException e) {
      throw notAnObject();
    }
  }

  private static String utf8(byte[] bytes) throws BadInput {
    try {
      return Row.trim(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInput(
          RejectionCause.UNDECODABLE, "the bytes are neither UTF-8 text nor a single Avro object");
    }
  }

  private static BadInput notAnObject() {
    return new BadInput(
        RejectionCause.UNDECODABLE, "the record is neither a JSON object nor a single Avro object");
  }
}
