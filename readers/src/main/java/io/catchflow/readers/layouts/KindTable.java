package io.catchflow.readers.layouts;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Quantity;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Catchflow's own columns for a kind of input. Stock, species, area and year may have their other
 * usual headings.
 */
record KindTable(List<InputKind<?>> kinds) implements Layout {
  private static final List<String[]> SYNONYMS =
      List.of(KeyColumns.STOCK, KeyColumns.SPECIES, KeyColumns.AREA, KeyColumns.YEAR);

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    Map<Column, String> own = new LinkedHashMap<>();
    header.columns().forEach(column -> own.put(column, name(header, column)));
    Map<Column, String> usual = withSynonyms(header, own);
    for (Map<Column, String> names : List.of(own, usual)) {
      for (InputKind<?> kind : kinds) {
        if (kind.matches(Set.copyOf(names.values())) && (kinds.size() == 1 || fits(kind, header))) {
          return Optional.of(reading(header, kind, names));
        }
      }
    }
    return Optional.empty();
  }

  /** A table of years describes nothing, however its years are headed. */
  private static boolean fits(InputKind<?> kind, Header header) {
    return kind.columns().contains("year")
        || (Years.count(header) == 0
            && !header.hasAny(
                "yr", "years", "annee", "ano", "fishingyear", "calendaryear", "season"));
  }

  /** The heading as kinds know it, without a unit in brackets that its column has anyway. */
  private static String name(Header header, Column column) {
    String heading = header.heading(column);
    return header.key(column).equals(Header.key(heading)) && !heading.matches(".*[(\\[*:].*")
        ? InputKind.simplify(heading)
        : header.key(column);
  }

  private static Map<Column, String> withSynonyms(Header header, Map<Column, String> own) {
    Map<Column, String> names = new LinkedHashMap<>(own);
    for (String[] words : SYNONYMS) {
      Stream.of(words)
          .flatMap(
              word -> header.columns().stream().filter(column -> header.key(column).equals(word)))
          .findFirst()
          .ifPresent(column -> names.put(column, words[0]));
    }
    return names;
  }

  private static Reading reading(Header header, InputKind<?> kind, Map<Column, String> names)
      throws BadInput {
    Map<String, Column> known = new LinkedHashMap<>();
    for (Map.Entry<Column, String> name : names.entrySet()) {
      Optional<String> column = kind.column(name.getValue());
      if (column.isPresent() && known.put(column.get(), header.take(name.getKey())) != null) {
        throw Header.twice(column.get());
      }
    }
    if (kind.equals(InputKinds.SERIES) && known.containsKey("value")) {
      return series(header, known);
    }
    List<Column> figures =
        known.entrySet().stream()
            .filter(e -> kind.numericColumns().contains(e.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    return new Reading(
        "",
        kind,
        Set.of(),
        figures,
        (row, out) -> {
          Map<String, String> cells = new HashMap<>();
          known.forEach((name, column) -> cells.put(name, column.of(row)));
          out.add(kind, cells);
        });
  }

  /** A series may have its unit and its errors under other headings too. */
  private static Reading series(Header header, Map<String, Column> known) throws BadInput {
    UnitColumns units = new UnitColumns(header, true);
    HeadedColumn values = HeadedColumn.of(header, known.getOrDefault("value", Column.NONE));
    HeadedColumn errors =
        HeadedColumn.of(
            header,
            known.containsKey("cv")
                ? Column.NONE
                : header.takeFirst(c -> HeadedColumn.of(header, c).quantity() == Quantity.ERROR));
    Optional<ErrorColumn> error =
        errors.column().exists()
            ? Optional.of(ErrorColumn.of(header, errors, values))
            : Optional.empty();
    List<Column> figures =
        Stream.concat(
                InputKinds.SERIES.numericColumns().stream().map(known::get),
                Stream.of(errors.column()))
            .filter(Objects::nonNull)
            .toList();
    return new Reading(
        "",
        InputKinds.SERIES,
        Set.of(),
        figures,
        (row, out) -> {
          Map<String, String> cells = new HashMap<>();
          known.forEach((name, column) -> cells.put(name, column.of(row)));
          cells.put("unit", units.of(row, false, ""));
          error.ifPresent(
              column -> {
                out.remark(column.remark(values.heading()));
                cells.put("cv", column.cv(row, out.mark()));
              });
          out.add(InputKinds.SERIES, cells);
        });
  }
}
