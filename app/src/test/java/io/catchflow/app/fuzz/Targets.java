package io.catchflow.app.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Every parser that is fuzzed. To add one, add a line here, and seeds in its folder. */
final class Targets {
  private static final Path GRIDS =
      Path.of("../readers/src/test/resources/io/catchflow/readers/grids");
  private static final Path LAYOUTS = Path.of("../readers/src/test/resources/layouts");
  private static final Path MODEL =
      Path.of("../models/src/main/resources/io/catchflow/models/ensemble/shipped.model");

  private Targets() {}

  static List<Target> all() throws Exception {
    return List.of(
        new Target("tables", 1000, Readers::table),
        new Target("containers", 600, Readers::table),
        new Target("layouts", 1000, Readers::table, downloads()),
        new Target("mapping", 500, Readers::mapping, LAYOUTS.resolve("mapping.toml")),
        new Target("records", 2000, Readers::record),
        new Target("avro", 2000, Readers::record, AvroSeeds.rows()),
        new Target("tiles", 2000, Readers::tile, AvroSeeds.tiles()),
        new Target("geojson", 1000, Readers::spatial),
        new Target("wkb", 2000, Readers::wkb),
        new Target("netcdf3", 1000, Readers::spatial, grid("served"), grid("coarse")),
        new Target("netcdf4", 300, Readers::spatial, grid("mapped")),
        new Target("model", 100, Readers.setting("model"), MODEL),
        new Target("food-web", 300, Readers.setting("ecosystem.food-web")),
        new Target("shape-priors", 300, Readers.setting("shape-priors")),
        new Target("settings", 500, Readers::settings),
        new Target("export", 500, Readers::export));
  }

  /** The imitations that can be read without another file. */
  private static List<Path> downloads() throws IOException {
    try (Stream<Path> files = Files.list(LAYOUTS)) {
      return files
          .filter(file -> file.toString().matches(".*(?<!_effort|_priors)\\.[ct]sv"))
          .sorted()
          .toList();
    }
  }

  private static Path grid(String name) {
    return GRIDS.resolve(name + ".nc");
  }
}
