package io.catchflow.processors.geometry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.JsonLimits;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.RejectionCause;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads areas from GeoJSON. Features with one id are one area. */
public final class GeoJson {
  private static final ObjectMapper JSON =
      JsonMapper.builder(JsonLimits.factory().build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final int MOST_FEATURES = 100_000;

  /** Where an area's id is looked for, in any case. The feature's own id stands in for "id". */
  private static final List<String> ID_PROPERTIES =
      List.of("area", "f_code", "f_area", "lme_number", "id", "name");

  private record Draft(
      List<Geometry> polygons, Rings rings, RecordStatus status, @Nullable Instant at) {}

  private final Map<String, Draft> drafts = new TreeMap<>();
  private final Set<String> spoiled = new HashSet<>();
  private final @Nullable String idProperty;

  private GeoJson(@Nullable String idProperty) {
    this.idProperty = idProperty;
  }

  /**
   * The areas of a text, in the order of their ids. One with a bad feature is left out whole.
   *
   * @param idProperty the property that holds the id; null to try the usual ones
   */
  public static List<AreaGeometry> read(
      String text,
      @Nullable String idProperty,
      Consumer<BadInput> problems,
      Consumer<String> notices) {
    GeoJson reader = new GeoJson(idProperty);
    try {
      List<JsonNode> features = features(text);
      for (int i = 0; i < features.size(); i++) {
        try {
          reader.add(features.get(i));
        } catch (BadInput e) {
          problems.accept(e.withHint("in feature " + (i + 1)));
        }
      }
    } catch (BadInput e) {
      problems.accept(e);
    }
    return reader.records(problems, notices);
  }

  static AreaGeometry one(byte[] value) throws BadInput {
    List<BadInput> problems = new ArrayList<>();
    List<AreaGeometry> areas =
        read(new String(value, StandardCharsets.UTF_8), null, problems::add, notice -> {});
    if (!problems.isEmpty()) {
      throw problems.get(0);
    }
    if (areas.size() != 1) {
      throw bad("the record has " + areas.size() + " areas; send one in each");
    }
    return areas.get(0);
  }

  private static List<JsonNode> features(String text) throws BadInput {
    JsonNode root;
    try {
      root = JSON.readTree(Row.trim(text));
    } catch (StreamConstraintsException e) {
      throw JsonLimits.passed();
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new BadInput(
          RejectionCause.MALFORMED, "this is not JSON" + line + ": " + e.getOriginalMessage());
    }
    String crs = root.at("/crs/properties/name").asText("CRS84");
    if (!crs.matches("(?i).*(CRS:?84|4326|4269|4258)")) {
      throw bad("the crs " + BadInput.quote(crs) + " is not longitude and latitude; reproject it");
    }
    if (root.path("type").asText().equals("Feature")) {
      return List.of(root);
    }
    if (!root.path("features").isArray() || root.path("features").isEmpty()) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "no GeoJSON Feature was found; an area is a Feature with the property area");
    }
    if (root.path("features").size() > MOST_FEATURES) {
      throw bad("there are over " + MOST_FEATURES + " features; join those of each area first");
    }
    return root.path("features").valueStream().toList();
  }

  private void add(JsonNode feature) throws BadInput {
    Map<String, String> properties = new HashMap<>();
    for (Map.Entry<String, JsonNode> property : feature.path("properties").properties()) {
      JsonNode value = property.getValue();
      String key = Row.trim(property.getKey()).toLowerCase(Locale.ROOT);
      // A number with a fraction is a surface, and no id.
      boolean surface = key.equals("area") && value.isNumber() && value.doubleValue() % 1 != 0;
      if (!value.isNull() && !value.asText().isBlank() && !surface) {
        properties.put(key, value.asText());
      }
    }
    if (feature.hasNonNull("id")) {
      properties.putIfAbsent("id", feature.get("id").asText());
    }
    boolean withdrawn = "withdrawn".equalsIgnoreCase(properties.get("status"));
    Row row =
        new Row(
            Map.of("area", id(properties), "revisedAt", properties.getOrDefault("revisedat", "")),
            DecimalMark.POINT);
    String area = row.requiredId("area");
    try {
      RecordStatus status = withdrawn ? RecordStatus.WITHDRAWN : RecordStatus.REPORTED;
      Draft own = new Draft(new ArrayList<>(), new Rings(), status, row.instant("revisedAt"));
      Draft draft = drafts.computeIfAbsent(area, id -> own);
      if (draft.status() != status || !Objects.equals(draft.at(), own.at())) {
        throw new BadInput(RejectionCause.CONFLICT, "the features differ in status or revisedAt");
      }
      if (!withdrawn) {
        addGeometry(feature.path("geometry"), draft);
        if (draft.polygons().isEmpty()) {
          throw bad("the geometry has no surface");
        }
      }
    } catch (BadInput e) {
      spoiled.add(area);
      throw leftOut(area, e);
    }
  }

  private static BadInput leftOut(String area, BadInput problem) {
    return problem.withHint("area " + BadInput.quote(area) + " is left out");
  }

  private String id(Map<String, String> properties) throws BadInput {
    List<String> keys =
        idProperty == null ? ID_PROPERTIES : List.of(idProperty.toLowerCase(Locale.ROOT));
    for (String key : keys) {
      String id = properties.get(key);
      if (id != null) {
        return key.equals("lme_number") ? "LME" + id.replaceFirst("\\.0+$", "") : id;
      }
    }
    throw new BadInput(
        RejectionCause.MISSING_FIELD,
        "the area's id is in none of the properties " + keys + "; name one with --area-property");
  }

  private static void addGeometry(JsonNode geometry, Draft draft) throws BadInput {
    String type = geometry.path("type").asText("missing");
    switch (type) {
      case "Polygon" -> addPolygon(geometry.path("coordinates"), draft);
      case "MultiPolygon" -> {
        for (JsonNode polygon : geometry.path("coordinates")) {
          addPolygon(polygon, draft);
        }
      }
      case "GeometryCollection" -> {
        for (JsonNode member : geometry.path("geometries")) {
          addGeometry(member, draft);
        }
      }
      default -> throw bad("the geometry is " + BadInput.quote(type) + ", not a polygon");
    }
  }

  private static void addPolygon(JsonNode polygon, Draft draft) throws BadInput {
    List<List<Coordinate>> rings = new ArrayList<>();
    for (JsonNode ring : polygon) {
      List<Coordinate> points = new ArrayList<>();
      for (JsonNode position : ring) {
        points.add(point(position));
      }
      if (!points.isEmpty() && !points.get(0).equals2D(points.get(points.size() - 1))) {
        points.add(points.get(0));
      }
      if (points.size() < 4) {
        throw bad("a ring has fewer than three corners");
      }
      rings.add(points);
    }
    if (!rings.isEmpty()) {
      draft.polygons().addAll(draft.rings().polygon(rings));
    }
  }

  private static Coordinate point(JsonNode position) throws BadInput {
    double x = position.path(0).doubleValue();
    double y = position.path(1).doubleValue();
    if (!position.path(0).isNumber()
        || !position.path(1).isNumber()
        || !(Math.abs(x) <= 540 && Math.abs(y) <= 90.001)) {
      throw bad(
          "the position "
              + BadInput.quote(position.toString())
              + " is not [longitude, latitude] in degrees");
    }
    return new Coordinate(x, Math.max(-90, Math.min(90, y)));
  }

  private List<AreaGeometry> records(Consumer<BadInput> problems, Consumer<String> notices) {
    List<AreaGeometry> records = new ArrayList<>();
    drafts.keySet().removeAll(spoiled);
    drafts.forEach(
        (area, draft) -> {
          Consumer<String> say =
              what -> notices.accept("area " + BadInput.quote(area) + " " + what);
          if (draft.rings().crossed()) {
            say.accept("has a side of over 180 degrees, taken to go the short way round");
          }
          if (draft.rings().mended()) {
            say.accept("has a ring that crosses itself, and was mended");
          }
          try {
            ByteBuffer bytes = Geometries.bytes(Rings.union(draft.polygons()), say);
            records.add(new AreaGeometry(area, bytes, draft.status(), draft.at()));
          } catch (BadInput e) {
            problems.accept(leftOut(area, e));
          }
        });
    return records;
  }

  private static BadInput bad(String reason) {
    return new BadInput(RejectionCause.BAD_VALUE, reason);
  }
}
