package io.catchflow.app.changes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The shares that an export gives of its areas and its reference lists, by year. */
final class Shares {
  static final String AREAS = "area-summary.csv";
  static final String LISTS = "indicator.csv";

  private static final int LOOK_BACK_YEARS = 5;

  /**
   * What a share is of.
   *
   * @param scope {@code list} or {@code area}
   */
  record Subject(String scope, String name, String group, String basis) {}

  /**
   * A subject's shares in a year.
   *
   * @param stocks how many they rest on
   * @param shares by column, without those that have no figure
   */
  record Year(int stocks, Map<String, Double> shares) {}

  private final Map<Subject, NavigableMap<Integer, Year>> subjects = new LinkedHashMap<>();

  private Shares() {}

  /** Reads whichever of the two tables the folder has. */
  static Shares in(Path folder) throws IOException {
    Shares shares = new Shares();
    if (ExportRow.find(folder, LISTS).isPresent()) {
      ExportRow.read(folder, LISTS, "list", shares::addList);
    }
    if (ExportRow.find(folder, AREAS).isPresent()) {
      ExportRow.read(folder, AREAS, "area", shares::addArea);
    }
    return shares;
  }

  private void addList(ExportRow row) {
    Subject list = new Subject("list", row.text("list"), row.text("group"), row.text("basis"));
    add(list, row, row.required("known"), List.of("sustainable"));
  }

  private void addArea(ExportRow row) {
    add(
        new Subject("area", row.text("area"), "", ""),
        row,
        row.required("stocks") - row.required("unassessed"),
        List.of("overfished", "maximally_sustainably_fished", "underfished"));
  }

  private void add(Subject subject, ExportRow row, double stocks, List<String> columns) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (String weight : List.of("", "_by_landings")) {
      for (String column : columns) {
        Double share = row.number(column + weight);
        if (share != null) {
          shares.put(column + weight, share);
        }
      }
    }
    if (!shares.isEmpty()) {
      subjects
          .computeIfAbsent(subject, key -> new TreeMap<>())
          .put((int) row.required("year"), new Year((int) stocks, shares));
    }
  }

  Set<Subject> subjects() {
    return subjects.keySet();
  }

  /** A subject's year; one without stocks or shares if it has none. */
  Year of(Subject subject, @Nullable Integer year) {
    Year found = year == null ? null : years(subject).get(year);
    return found == null ? new Year(0, Map.of()) : found;
  }

  /**
   * The year that the report leads with. For a list that is its last. For an area it is the newest
   * with half as many stocks as the best of the five before, since a year's first few say little.
   */
  @Nullable Integer latestYear(Subject subject) {
    NavigableMap<Integer, Year> years = years(subject);
    for (Map.Entry<Integer, Year> year : years.descendingMap().entrySet()) {
      int usual =
          years.headMap(year.getKey(), false).descendingMap().values().stream()
              .limit(LOOK_BACK_YEARS)
              .mapToInt(Year::stocks)
              .max()
              .orElse(0);
      if (subject.scope().equals("list") || 2L * year.getValue().stocks() >= usual) {
        return year.getKey();
      }
    }
    return null;
  }

  private NavigableMap<Integer, Year> years(Subject subject) {
    return subjects.getOrDefault(subject, Collections.emptyNavigableMap());
  }
}
