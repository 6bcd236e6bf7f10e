package io.catchflow.app.fuzz;

import java.nio.file.Path;
import java.util.List;

/**
 * A parser to fuzz. Its seeds are the files in {@code src/test/fuzz/NAME}, and any others given.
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

  @Override
  public String toString() {
    return name;
  }
}
