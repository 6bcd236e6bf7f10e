package io.catchflow.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import io.catchflow.models.ensemble.BadModelException;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.InputKind;
import io.catchflow.processors.cleaning.InputKinds;
import io.catchflow.processors.files.InputFiles;
import io.catchflow.processors.files.ReadOptions;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.grids.GridOptions;
import io.catchflow.processors.grids.SpatialFiles;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Every parser that is fuzzed, each called as the product calls it. */
final class Targets {
  private static final Path GRIDS =
      Path.of("../processors/src/test/resources/io/catchflow/processors/grids");
  private static final Path MODEL =
      Path.of("../models/src/main/resources/io/catchflow/models/ensemble/shipped.model");

  private static final Cleaner CLEANER = new Cleaner();

  private Targets() {}

  static List<Target> all() {
    return List.of(
        new Target("tables", 1500, Targets::table),
        new Target("records", 2000, Targets::record),
        new Target("tiles", 2000, Targets::tile),
        new Target("geojson", 1500, Targets::spatial),
        new Target("wkb", 2000, Targets::wkb),
        new Target("netcdf3", 1500, Targets::spatial, grid("served"), grid("coarse")),
        new Target("netcdf4", 600, Targets::spatial, grid("mapped")),
        new Target("model", 300, Targets::model, MODEL),
        new Target("settings", 1000, Targets::settings));
  }

  private static Path grid(String name) {
    return GRIDS.resolve(name + ".nc");
  }

  private static List<String> table(Path file) throws IOException {
    return typed(InputFiles.read(List.of(file), ReadOptions.DEFAULT).rejections());
  }

  /** A seed's name starts with that of its topic. */
  private static List<String> record(Path file) throws IOException {
    InputKind<?> kind =
        InputKinds.all().stream()
            .filter(each -> file.getFileName().toString().startsWith(each.name()))
            .findFirst()
            .orElseThrow();
    Cleaner.Origin origin = new Cleaner.Origin("fuzz", 0, Instant.EPOCH);
    return CLEANER.clean(kind, Files.readAllBytes(file), origin) instanceof Cleaner.Refused refused
        ? typed(List.of(refused.rejection()))
        : List.of();
  }

  private static List<String> tile(Path file) throws IOException {
    byte[] value = Files.readAllBytes(file);
    if (!TileRecords.isTile(value)) {
      return List.of("not a tile");
    }
    try {
      Tiles.pixels(TileRecords.read(value));
      return List.of();
    } catch (BadInput e) {
      return List.of(e.getMessage());
    }
  }

  /** An area that a file gives must pass the cleaning stage, where it is sent next. */
  private static List<String> spatial(Path file) throws IOException, BadInput {
    SpatialFiles files =
        SpatialFiles.read(
            List.of(new SpatialFiles.Source(file, true)),
            new GridOptions(List.of(), null),
            null,
            ReadOptions.DEFAULT::text);
    for (AreaGeometry area : files.areas()) {
      Geometries.outline(Geometries.read(Geometries.WIRE.encode(area)));
    }
    List<Rejection> rejections = new ArrayList<>(files.rejections());
    files.grids().summaries(rejections::add);
    rejections.addAll(files.grids().forEachTile(Tiles::identity));
    return typed(rejections);
  }

  private static List<String> wkb(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    AreaGeometry area = AreaGeometry.newBuilder().setArea("27").setWkb(bytes).build();
    try {
      Geometries.outline(Geometries.read(Geometries.WIRE.encode(area)));
      return List.of();
    } catch (BadInput e) {
      return List.of(e.getMessage());
    }
  }

  private static List<String> model(Path file) throws IOException {
    try {
      StatusModel.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
      return List.of();
    } catch (BadModelException e) {
      return List.of(e.getMessage());
    }
  }

  private static List<String> settings(Path file) throws IOException {
    Settings settings = new Settings();
    try {
      settings.readFile(file);
      settings.recipe();
      settings.ecosystemRecipe();
      settings.censusRecipe();
      return List.of();
    } catch (UsageException e) {
      return List.of(e.getMessage());
    }
  }

  /** The product's last resort turns any exception into a rejection, which must not hide one. */
  private static List<String> typed(List<Rejection> rejections) {
    for (Rejection rejection : rejections) {
      assertThat(rejection.getCause()).as(rejection.getReason()).isNotEqualTo(RejectionCause.OTHER);
      assertThat(rejection.getReason()).doesNotContainPattern("java\\.[\\w.]+(Exception|Error)");
    }
    return rejections.stream().map(Rejection::getReason).toList();
  }
}
