package io.catchflow.readers.editions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.CensusRecipe;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Every setting that decides a result, as it travels with the data.
 *
 * @param stocks with the user's shape priors among its options, and the model's hash
 * @param ecosystems with the rows of the user's food web
 */
public record DecidingSettings(Recipe stocks, EcosystemRecipe ecosystems, CensusRecipe satellite) {
  /** The same choices, under the versions of the methods that the others have. */
  public DecidingSettings withVersionsOf(DecidingSettings others) {
    return new DecidingSettings(
        Recipe.newBuilder(stocks).setVersions(others.stocks.getVersions()).build(),
        EcosystemRecipe.newBuilder(ecosystems).setVersion(others.ecosystems.getVersion()).build(),
        CensusRecipe.newBuilder(satellite).setVersion(others.satellite.getVersion()).build());
  }

  /** The settings that have another value in the others, each with both values. */
  public List<String> differences(DecidingSettings others) {
    List<String> found = new ArrayList<>();
    differences("", toJson(), others.toJson(), found);
    return found;
  }

  private static void differences(String path, JsonNode one, JsonNode other, List<String> found) {
    if (one.isObject() && other.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      one.fieldNames().forEachRemaining(names::add);
      other.fieldNames().forEachRemaining(names::add);
      for (String name : names) {
        differences((path + " " + name).strip(), one.path(name), other.path(name), found);
      }
    } else if (!one.equals(other)) {
      found.add("%s (%s to %s)".formatted(path, brief(one), brief(other)));
    }
  }

  private static String brief(JsonNode value) {
    if (value.isMissingNode() || value.isNull()) {
      return "none";
    }
    return value.path(0).isObject() ? value.size() + " rows" : value.toString().replace("\"", "");
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.set("stocks", toJson(stocks));
    json.set("ecosystems", toJson(ecosystems));
    json.set("satellite", toJson(satellite));
    return json;
  }

  private static JsonNode toJson(@Nullable Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof IndexedRecord record) {
      ObjectNode json = nodes.objectNode();
      record
          .getSchema()
          .getFields()
          .forEach(it -> json.set(it.name(), toJson(record.get(it.pos()))));
      return json;
    } else if (value instanceof Map<?, ?> map) {
      ObjectNode json = nodes.objectNode();
      new TreeMap<>(map).forEach((key, entry) -> json.set(key.toString(), toJson(entry)));
      return json;
    } else if (value instanceof List<?> list) {
      return nodes.arrayNode().addAll(list.stream().map(DecidingSettings::toJson).toList());
    } else if (value instanceof Double number) {
      return nodes.numberNode(number);
    } else if (value instanceof Number whole) {
      return nodes.numberNode(whole.longValue());
    } else if (value instanceof Boolean truth) {
      return nodes.booleanNode(truth);
    }
    return value == null ? nodes.nullNode() : nodes.textNode(value.toString());
  }

  /**
   * Reads what {@link #toJson()} gave. A field that a later release added takes its default.
   *
   * @throws IllegalArgumentException naming the first value that is not of its type
   */
  static DecidingSettings fromJson(JsonNode json) {
    return new DecidingSettings(
        (Recipe) record("stocks", Recipe.getClassSchema(), json.path("stocks")),
        (EcosystemRecipe)
            record("ecosystems", EcosystemRecipe.getClassSchema(), json.path("ecosystems")),
        (CensusRecipe) record("satellite", CensusRecipe.getClassSchema(), json.path("satellite")));
  }

  private static IndexedRecord record(String name, Schema schema, JsonNode json) {
    require(json.isObject(), name, "an object");
    SpecificData model = SpecificData.getForSchema(schema);
    IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
    for (Schema.Field field : schema.getFields()) {
      record.put(
          field.pos(),
          json.has(field.name())
              ? value(field.name(), field.schema(), json.path(field.name()))
              : model.deepCopy(field.schema(), model.getDefaultValue(field)));
    }
    return record;
  }

  private static @Nullable Object value(String name, Schema schema, JsonNode json) {
    require(fits(schema, json), name, "of the type " + schema.getType().getName());
    return switch (schema.getType()) {
      case RECORD -> record(name, schema, json);
      case UNION -> {
        Schema type = schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0);
        yield json.isNull() ? null : value(name, type, json);
      }
      case MAP -> {
        Map<String, @Nullable Object> map = new TreeMap<>();
        json.fieldNames()
            .forEachRemaining(
                key -> map.put(key, value(key, schema.getValueType(), json.path(key))));
        yield map;
      }
      case ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        json.forEach(item -> list.add(value(name, schema.getElementType(), item)));
        yield list;
      }
      case DOUBLE -> json.doubleValue();
      case LONG -> json.longValue();
      case INT -> json.intValue();
      case BOOLEAN -> json.booleanValue();
      case ENUM -> SpecificData.getForSchema(schema).createEnum(json.asText(), schema);
      default -> json.asText();
    };
  }

  private static boolean fits(Schema schema, JsonNode json) {
    return switch (schema.getType()) {
      case UNION -> true;
      case RECORD, MAP -> json.isObject();
      case ARRAY -> json.isArray();
      case DOUBLE -> json.isNumber() && Double.isFinite(json.doubleValue());
      case LONG -> json.isIntegralNumber() && json.canConvertToLong();
      case INT -> json.isIntegralNumber() && json.canConvertToInt();
      case BOOLEAN -> json.isBoolean();
      case ENUM -> schema.hasEnumSymbol(json.asText());
      default -> json.isTextual();
    };
  }

  static void require(boolean sound, String name, String type) {
    if (!sound) {
      throw new IllegalArgumentException(BadInput.quote(name) + " is not " + type);
    }
  }
}
