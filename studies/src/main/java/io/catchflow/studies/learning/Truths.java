package io.catchflow.studies.learning;

import io.catchflow.models.ensemble.Truth;
import io.catchflow.models.stock.FaoClass;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.schemas.internal.StudyRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gathers the rows of the truth files by stock. */
public final class Truths {
  private Truths() {}

  /**
   * The truth of each stock that has a B/Bmsy or a class.
   *
   * @throws UsageException if two files give different values of one thing
   */
  public static Map<String, Truth> byStock(List<StudyRow> rows) {
    Map<String, Truth> truths = new TreeMap<>();
    rows.stream()
        .collect(Collectors.groupingBy(StudyRow::getStock))
        .forEach((stock, own) -> truths.put(stock, truth(own)));
    truths.values().removeIf(truth -> truth.years().isEmpty());
    return truths;
  }

  private static Truth truth(List<StudyRow> rows) {
    SortedMap<Integer, List<FaoClass>> classes = new TreeMap<>();
    for (StudyRow row : rows) {
      String stated = row.getLabels().get("class");
      if (stated != null) {
        classes
            .computeIfAbsent(row.getYear(), year -> new ArrayList<>())
            .add(FaoClass.valueOf(stated));
      }
    }
    SortedMap<Integer, Double> msy = byYear(rows, "msy");
    return new Truth(
        byYear(rows, "bbmsy"),
        byYear(rows, "ffmsy"),
        classes,
        msy.isEmpty() ? null : msy.get(msy.lastKey()));
  }

  private static SortedMap<Integer, Double> byYear(List<StudyRow> rows, String column) {
    SortedMap<Integer, Double> values = new TreeMap<>();
    for (StudyRow row : rows) {
      Double value = row.getFigures().get(column);
      Double other = value == null ? null : values.put(row.getYear(), value);
      if (other != null && !other.equals(value)) {
        throw new UsageException(
            "--truth: the files give %s the %s %s and also %s%s"
                .formatted(
                    BadInput.quote(row.getStock()),
                    column,
                    other,
                    value,
                    row.getYear() == 0 ? "" : " for " + row.getYear()));
      }
    }
    return values;
  }
}
