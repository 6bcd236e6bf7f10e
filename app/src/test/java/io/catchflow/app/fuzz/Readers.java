package io.catchflow.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.changes.EarlierExport;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.census.CensusCleaner;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.InputValues;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.readers.grids.GridOptions;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.readers.mapping.MappingFile;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Claim;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Each parser, called as the product calls it. These are {@link Target.Parser}s. */
final class Readers {
  private static final InputValues VALUES = new InputValues(AvroSeeds::registry);
  private static final Cleaner CLEANER = new Cleaner(VALUES);
  private static final Claim CLAIM = new Claim(0, 0L);

  private interface Reading {
    void run() throws IOException, BadInput;
  }

  private Readers() {}

  static List<String> table(Path file) throws IOException {
    return typed(InputFiles.read(List.of(file), ReadOptions.DEFAULT).rejections());
  }

  static List<String> mapping(Path file) throws IOException {
    return refusal(() -> MappingFile.parse(Files.readAllBytes(file)));
  }

  /** The file's name starts with that of its topic. */
  static List<String> record(Path file) throws IOException {
    Cleaner.Origin origin = new Cleaner.Origin("fuzz", 0, Instant.EPOCH);
    Cleaner.Result result = CLEANER.clean(AvroSeeds.kind(file), Files.readAllBytes(file), origin);
    return result instanceof Cleaner.Refused refused
        ? typed(List.of(refused.rejection()))
        : List.of();
  }

  static List<String> tile(Path file) throws IOException {
    byte[] value = Files.readAllBytes(file);
    if (!Wire.isAvro(value) && !TileRecords.isTile(value)) {
      return List.of("not a tile");
    }
    return refusal(
        () -> {
          CensusCleaner.tile(VALUES.selfContained(Tiles.WIRE, value), CLAIM, Instant.EPOCH);
          Tiles.pixels(TileRecords.read(value));
        });
  }

  /** What a file gives must pass the cleaning stage, where it is sent next. */
  static List<String> spatial(Path file) throws IOException, BadInput {
    SpatialFiles files =
        SpatialFiles.read(
            List.of(new SpatialFiles.Source(file, true)),
            new GridOptions(List.of(), null),
            null,
            ReadOptions.DEFAULT::text);
    for (AreaGeometry area : files.areas()) {
      clean(area);
    }
    List<Rejection> rejections = new ArrayList<>(files.rejections());
    files.grids().summaries(rejections::add);
    rejections.addAll(files.grids().forEachTile(Tiles::identity));
    return typed(rejections);
  }

  static List<String> wkb(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    return refusal(() -> clean(AreaGeometry.newBuilder().setArea("27").setWkb(bytes).build()));
  }

  private static void clean(AreaGeometry area) throws BadInput {
    CensusCleaner.geometry(Geometries.WIRE.encode(area), CLAIM, Instant.EPOCH);
  }

  static List<String> settings(Path file) throws IOException {
    Settings settings = new Settings();
    return refusal(
        () -> {
          settings.readFile(file);
          use(settings);
        });
  }

  /** Reads the file that this setting names. */
  static Target.Parser setting(String key) {
    return file -> {
      Settings settings = new Settings();
      settings.set(Settings.named(key, "fuzz"), file.toString(), "fuzz");
      return refusal(() -> use(settings));
    };
  }

  private static void use(Settings settings) {
    settings.recipe();
    settings.ecosystemRecipe();
    settings.censusRecipe();
  }

  /** One file of an export for {@code --since}, among sound copies of the others. */
  static List<String> export(Path file) throws IOException {
    Path folder = Files.createDirectories(file.resolveSibling("export"));
    for (Path seed : Target.files("export")) {
      Path source = file.endsWith(seed.getFileName()) ? file : seed;
      Files.write(folder.resolve(seed.getFileName()), Files.readAllBytes(source));
    }
    return refusal(() -> new EarlierExport(folder));
  }

  private static List<String> refusal(Reading reading) throws IOException {
    try {
      reading.run();
      return List.of();
    } catch (BadInput | UsageException e) {
      return List.of(e.getMessage());
    }
  }

  /** The product's last resort turns any exception into a rejection, which must not hide one. */
  private static List<String> typed(List<Rejection> rejections) {
    for (Rejection rejection : rejections) {
      assertThat(rejection.getCause()).as(rejection.getReason()).isNotEqualTo(RejectionCause.OTHER);
    }
    return rejections.stream().map(Rejection::getReason).toList();
  }
}
