package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.InputKind;
import io.catchflow.processors.cleaning.InputKinds;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A table's header: where it is, how cells are parted, and the kind of input that it marks. */
record Header(int line, char separator, List<String> headings, InputKind<?> kind) {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  /** The first of the top lines that is the header of a known kind. Any above it are titles. */
  static Optional<Header> find(TextFile file, int topLines) {
    return find(file, topLines, InputKinds.all());
  }

  static Optional<Header> find(TextFile file, int topLines, List<InputKind<?>> kinds) {
    for (int line = 1; line <= Math.min(topLines, file.lineCount()); line++) {
      for (char separator : SEPARATORS) {
        List<String> headings = CsvLines.split(file.line(line), separator);
        Set<String> simple = headings.stream().map(InputKind::simplify).collect(Collectors.toSet());
        for (InputKind<?> kind : kinds) {
          if (kind.matches(simple)) {
            return Optional.of(new Header(line, separator, headings, kind));
          }
        }
      }
    }
    return Optional.empty();
  }
}
