package io.catchflow.processors.tiles;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.catchflow.models.satellite.Band;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.JsonLimits;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.jspecify.annotations.Nullable;

/** Reads a tile from its topic: as Avro, or as JSON whose bands are lists of numbers and nulls. */
public final class TileRecords {
  private static final ObjectMapper JSON =
      JsonMapper.builder(JsonLimits.factory().build())
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .build();

  private TileRecords() {}

  /** Whether a record in JSON is meant as a tile, and not as an area's total. */
  public static boolean isTile(byte[] value) {
    try {
      JsonNode json = JSON.readTree(value);
      return Stream.of("rows", "lat_step", "npp", "chlorophyll", "elevation").anyMatch(json::has);
    } catch (IOException e) {
      return false;
    }
  }

  /** The valid tile that the bytes state. */
  public static GridTile read(byte[] value) throws BadInput {
    try {
      GridTile tile = Wire.isAvro(value) ? Tiles.WIRE.decode(value) : read(JSON.readTree(value));
      Tiles.check(tile);
      return tile;
    } catch (IOException | AvroRuntimeException e) {
      throw new BadInput(RejectionCause.UNDECODABLE, "unreadable tile: " + e.getMessage());
    }
  }

  private static GridTile read(JsonNode json) throws BadInput {
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      // To pass over a misspelt band would change the result without a word.
      if (GridTile.getClassSchema().getField(field.getKey()) == null) {
        throw Tiles.bad("a tile has no key " + BadInput.quote(field.getKey()));
      }
    }
    Row row =
        new Row(
            Map.of("status", text(json, "status"), "revisedAt", text(json, "revisedAt")),
            DecimalMark.POINT);
    return new GridTile(
        date(json, "start"),
        date(json, "end"),
        number(json, "south"),
        number(json, "west"),
        number(json, "lat_step"),
        number(json, "lon_step"),
        count(json, "rows"),
        count(json, "columns"),
        band(json, Band.NPP),
        band(json, Band.CHLOROPHYLL),
        band(json, Band.SST),
        band(json, Band.PAR),
        band(json, Band.MICRO_SHARE),
        band(json, Band.ELEVATION),
        row.reportedOrWithdrawn(),
        row.instant("revisedAt"));
  }

  private static String text(JsonNode json, String key) {
    return json.hasNonNull(key) ? json.get(key).asText() : "";
  }

  private static @Nullable LocalDate date(JsonNode json, String key) throws BadInput {
    try {
      return json.hasNonNull(key) ? LocalDate.parse(text(json, key)) : null;
    } catch (DateTimeParseException e) {
      throw Tiles.bad(
          key + " " + BadInput.quote(text(json, key)) + " is not a date, as 2024-06-30 is");
    }
  }

  private static double number(JsonNode json, String key) throws BadInput {
    if (!json.path(key).isNumber()) {
      throw new BadInput(RejectionCause.MISSING_FIELD, key + " is needed, as a number");
    }
    return json.get(key).doubleValue();
  }

  private static int count(JsonNode json, String key) throws BadInput {
    double number = number(json, key);
    if (number != (int) number) {
      throw Tiles.bad(key + " is not a whole number");
    }
    return (int) number;
  }

  private static @Nullable ByteBuffer band(JsonNode json, Band band) throws BadInput {
    if (!json.hasNonNull(Tiles.name(band))) {
      return null;
    }
    JsonNode list = json.get(Tiles.name(band));
    float[] values = new float[list.size()];
    for (int i = 0; i < values.length; i++) {
      if (!list.path(i).isNumber() && !list.path(i).isNull()) {
        throw Tiles.bad(Tiles.name(band) + " is not one list of numbers and nulls");
      }
      values[i] = list.get(i).isNull() ? Float.NaN : list.get(i).floatValue();
    }
    return Tiles.bytes(values);
  }
}
