package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Days;
import io.catchflow.processors.geometry.GeoJson;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.editions.StoredRecords;
import io.catchflow.readers.netcdf.NetcdfFile;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that some NetCDF and GeoJSON files hold.
 *
 * @param areas in the order of their ids, each once
 * @param notices what each file was taken for, and anything else that the user should hear
 */
public record SpatialFiles(
    List<AreaGeometry> areas, Grids grids, List<Rejection> rejections, List<String> notices) {
  private static final int TOP_BYTES = 4096;
  private static final Pattern GEOJSON =
      Pattern.compile("(?s)[^\\w,;]*\\{.*\"(FeatureCollection|Feature|features|coordinates)\".*");

  /**
   * A file to read.
   *
   * @param named whether the user named it, and not only its folder
   */
  public record Source(Path path, boolean named) {}

  /** Whether a file is NetCDF, GeoJSON or an export's copy of them, by its name or its start. */
  public static boolean isOne(Path path) throws IOException {
    return Files.isRegularFile(path)
        && (isNetcdf(path) || isGeoJson(path) || StoredRecords.at(path).isPresent());
  }

  private static boolean isNetcdf(Path path) throws IOException {
    return path.toString().matches("(?is).*\\.(nc|nc4|cdf|hdf)(\\.gz|\\.bz2)?")
        || NetcdfFile.startsAsOne(path);
  }

  private static boolean isGeoJson(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      String top = new String(in.readNBytes(TOP_BYTES), StandardCharsets.ISO_8859_1);
      return path.toString().matches("(?is).*\\.geojson")
          || GEOJSON.matcher(top.replace("\0", "")).matches();
    }
  }

  /** Gives the text of a file, or refuses its bytes. */
  public interface Decoder {
    String text(byte[] bytes) throws BadInput;
  }

  /**
   * Reads boundaries, and the headers of grids.
   *
   * @param areaProperty the GeoJSON property that holds an area's id; null to try the usual ones
   */
  public static SpatialFiles read(
      List<Source> sources, GridOptions options, @Nullable String areaProperty, Decoder decoder)
      throws IOException {
    List<Layer> layers = new ArrayList<>();
    List<StoredRecords> tiles = new ArrayList<>();
    Map<String, AreaGeometry> areas = new TreeMap<>();
    List<Rejection> rejections = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    for (Source source : sources) {
      Path path = source.path();
      Consumer<String> say = notice -> notices.add(path + ": " + notice);
      try {
        StoredRecords stored = StoredRecords.at(path).orElse(null);
        if (stored != null && stored.holds(Tiles.WIRE)) {
          say.accept("read as tiles; records: " + stored.count());
          tiles.add(stored);
        } else if (isNetcdf(path)) {
          List<Layer> own = Layers.of(path, options, say);
          describe(own).forEach(say);
          layers.addAll(own);
        } else {
          List<AreaGeometry> own =
              stored != null
                  ? stored.geometries()
                  : GeoJson.read(
                      decoder.text(GeoJsonSize.bytes(path)),
                      areaProperty,
                      bad -> rejections.add(rejection(path, bad)),
                      say);
          say.accept("read as geometries; records: " + own.size());
          own.forEach(area -> areas.merge(area.getArea(), area, (a, b) -> later(a, b, say)));
        }
      } catch (BadInput e) {
        Rejection rejection = rejection(path, e);
        if (!source.named() && rejection.getCause() == RejectionCause.UNKNOWN_LAYOUT) {
          say.accept("skipped, as " + rejection.getReason());
        } else {
          rejections.add(rejection);
        }
      }
    }
    Grids grids = new Grids(layers, tiles);
    notices.addAll(grids.notices());
    notices.addAll(Placement.notices(grids.composites(), List.copyOf(areas.values())));
    notices.addAll(EmptyGrids.notices(grids.composites(), List.copyOf(areas.values())));
    return new SpatialFiles(List.copyOf(areas.values()), grids, rejections, notices);
  }

  private static AreaGeometry later(AreaGeometry first, AreaGeometry second, Consumer<String> say) {
    if (!first.equals(second)) {
      say.accept(
          "area "
              + BadInput.quote(first.getArea())
              + " is in an earlier file too; the later revision stands");
    }
    Instant one = first.getRevisedAt();
    Instant two = second.getRevisedAt();
    return one != null && two != null && one.isAfter(two) ? first : second;
  }

  private static List<String> describe(List<Layer> layers) {
    return layers.stream()
        .collect(Collectors.groupingBy(Layer::variable, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            steps -> {
              Layer layer = steps.get(0);
              Days first = layer.days();
              Days last = steps.get(steps.size() - 1).days();
              return "read as %s: %s, %s by %s pixels%s"
                  .formatted(
                      Tiles.name(layer.band()),
                      BadInput.quote(layer.variable()),
                      layer.longitude().count(),
                      layer.latitude().count(),
                      first == null || last == null
                          ? ""
                          : ", %s to %s in %s step%s"
                              .formatted(
                                  first.first(),
                                  last.last(),
                                  steps.size(),
                                  steps.size() == 1 ? "" : "s"));
            })
        .toList();
  }

  /** Such a file has no lines to name, and is too large to keep. */
  static Rejection rejection(Path file, BadInput problem) {
    return problem.at(file.toString(), 0, new byte[0], new byte[0]);
  }
}
