package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.Incidental;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Species;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The species that a table of landings describes in passing, each as its first row does. */
final class Mentions {
  private final Map<String, Optional<Species>> byKey = new LinkedHashMap<>();

  void add(Map<String, String> cells) {
    String code = cells.getOrDefault("code", "");
    String key = code.isEmpty() ? cells.getOrDefault("species", "") : code;
    if (!Row.isNoValue(key)
        && cells.values().stream().filter(cell -> !cell.isEmpty()).count() > 1) {
      byKey.computeIfAbsent(key, unseen -> parse(cells));
    }
  }

  /** A description that cannot be read is no reason to refuse the catch beside it. */
  private static Optional<Species> parse(Map<String, String> cells) {
    try {
      Species species = InputKinds.SPECIES.parse(new Row(cells, DecimalMark.POINT));
      return Optional.of(Species.newBuilder(species).setRevisedAt(Incidental.DATE).build());
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  List<Species> species() {
    return byKey.values().stream().flatMap(Optional::stream).toList();
  }
}
