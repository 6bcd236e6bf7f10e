package io.catchflow.app.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parser to fuzz. Its seeds are the files in {@code src/test/fuzz/NAME}, and any others given.
 * The parser must read each seed without a refusal.
 *
 * @param quickInputs how many inputs it gets in {@code mvn verify}
 */
record Target(String name, int quickInputs, Parser parser, List<Path> otherSeeds) {
  /** Reads a file as the product does. Whatever it throws is a finding. */
  interface Parser {
    /** The reasons for what was refused; none if all was read. */
    List<String> read(Path file) throws Exception;
  }

  Target(String name, int quickInputs, Parser parser, Path... otherSeeds) {
    this(name, quickInputs, parser, List.of(otherSeeds));
  }

  /** The seeds in a target's folder, if it has one. */
  static List<Path> files(String name) throws IOException {
    Path folder = Path.of("src/test/fuzz", name);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> own = Files.list(folder)) {
      return own.sorted().toList();
    }
  }

  /** A seed that is made and not kept, under this file name. */
  static Path made(String name, byte[] bytes) throws IOException {
    return Files.write(Files.createDirectories(Path.of("target/fuzz-seeds")).resolve(name), bytes);
  }

  @Override
  public String toString() {
    return name;
  }
}
