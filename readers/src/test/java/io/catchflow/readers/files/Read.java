package io.catchflow.readers.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.MappingFile;
import io.catchflow.schemas.CatchType;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Observation;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What reading gave, in forms that are easy to compare. */
record Read(InputFiles files) {
  static Path fixture(String name) {
    try {
      return Path.of(Read.class.getResource("/layouts").toURI()).resolve(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static Read fixtures(String... names) throws IOException {
    return of(ReadOptions.DEFAULT, Stream.of(names).map(Read::fixture).toArray(Path[]::new));
  }

  static Read of(ReadOptions options, Path... paths) throws IOException {
    return new Read(InputFiles.read(List.of(paths), options));
  }

  static ReadOptions mapping(String toml) throws BadInput {
    return new ReadOptions(
        null, null, false, null, Map.of(), MappingFile.parse(toml.getBytes(UTF_8)), Choices.NONE);
  }

  <T> List<T> all(Class<T> type) {
    return files.tables().stream()
        .flatMap(table -> table.records().stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /**
   * Stock, year, reporter, the figure or why there is none, a type other than landed, and flags.
   */
  List<String> landings() {
    return all(Landing.class).stream()
        .map(
            l ->
                words(
                    l.getStock(),
                    l.getYear(),
                    l.getReporter(),
                    l.getTonnes() == null ? l.getStatus() : l.getTonnes(),
                    l.getType() == CatchType.LANDED ? "" : l.getType(),
                    l.getFlags()))
        .sorted()
        .toList();
  }

  List<String> series() {
    return all(Observation.class).stream()
        .map(o -> words(o.getStock(), o.getKind(), o.getYear(), o.getValue()))
        .sorted()
        .toList();
  }

  /** Stock, index, kind, year, value and cv. */
  List<String> observations() {
    return all(Observation.class).stream()
        .map(
            o ->
                words(
                    o.getStock(), o.getIndex(), o.getKind(), o.getYear(), o.getValue(), o.getCv()))
        .toList();
  }

  private static String words(Object... values) {
    return Stream.of(values)
        .map(Cells::text)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  List<String> problems() {
    return files.rejections().stream()
        .map(line -> line.getLine() + ": " + line.getReason())
        .toList();
  }

  String said() {
    return String.join("\n", files.notices());
  }
}
