package io.catchflow.processors.cleaning;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.JsonLimits;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One member of a JSON object, or an item of an array. What is nested is parsed only on request,
 * and numbers stay as they were written.
 *
 * @param token the first of its value
 * @param text empty for null, and JSON for an object or an array
 */
record JsonMember(String key, JsonToken token, String text) {
  /** NaN is not JSON, but Python writes it, and "not finite" is the more useful reason. */
  private static final JsonFactory JSON =
      JsonLimits.factory().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** The members of the one object that the text must be. */
  static List<JsonMember> ofObject(String json) throws BadInput {
    return parse(json, JsonToken.START_OBJECT);
  }

  static Optional<JsonMember> find(List<JsonMember> members, String key) {
    for (JsonMember member : members) {
      if (member.key().equals(key)) {
        return Optional.of(member);
      }
    }
    return Optional.empty();
  }

  static String textOf(List<JsonMember> members, String key) {
    return find(members, key).map(JsonMember::text).orElse("");
  }

  /** What the member with this key holds, if it is there and is an object or an array. */
  static List<JsonMember> inside(List<JsonMember> members, String key) throws BadInput {
    Optional<JsonMember> member = find(members, key);
    return member.isPresent() ? member.get().inside() : List.of();
  }

  List<JsonMember> inside() throws BadInput {
    return token.isStructStart() ? parse(text, token) : List.of();
  }

  private static List<JsonMember> parse(String json, JsonToken start) throws BadInput {
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() != start) {
        throw notAnObject();
      }
      List<JsonMember> members = new ArrayList<>();
      for (JsonToken value = parser.nextValue(); !value.isStructEnd(); value = parser.nextValue()) {
        String key = Objects.requireNonNullElse(parser.currentName(), "");
        members.add(new JsonMember(key, value, text(parser, json)));
      }
      if (parser.nextToken() != null) {
        throw new BadInput(
            RejectionCause.MALFORMED, "more follows the JSON object; send one in each record");
      }
      return members;
    } catch (StreamConstraintsException e) {
      throw JsonLimits.passed();
    } catch (IOException e) {
      throw notAnObject();
    }
  }

  private static String text(JsonParser parser, String json) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
    }
    int from = (int) parser.currentTokenLocation().getCharOffset();
    parser.skipChildren();
    return json.substring(from, (int) parser.currentLocation().getCharOffset());
  }

  private static BadInput notAnObject() {
    return new BadInput(
        RejectionCause.UNDECODABLE, "the record is neither a JSON object nor a single Avro object");
  }
}
