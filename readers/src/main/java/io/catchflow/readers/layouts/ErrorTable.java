package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table of errors that is laid out as its table of indices is. JABBA's se file is one. */
final class ErrorTable {
  /**
   * One error.
   *
   * @param headings those of its table's figures
   * @param position which of them it stands under
   * @param place what sets its row apart
   */
  record Entry(List<String> headings, int position, String place, BigDecimal cv) {}

  private final List<Entry> entries;
  private final Map<String, BigDecimal> matched = new HashMap<>();

  ErrorTable(List<Entry> entries) {
    this.entries = entries;
  }

  /** Keeps a cell of a table of errors for the table of indices. */
  static void lend(List<String> headings, int position, String place, String cell, Statements out) {
    try {
      BigDecimal cv = new Row(Map.of("cv", cell), out.mark()).decimal("cv");
      if (cv != null) {
        out.lend(new Entry(headings, position, place, cv));
      }
    } catch (BadInput e) {
      out.reject(e);
    }
  }

  /**
   * Pairs the errors with the indices: by heading if all have one in common, else by position, as
   * JABBA does.
   */
  void match(List<String> indices) throws BadInput {
    List<String> keys = indices.stream().map(Header::key).toList();
    Map<List<String>, List<Integer>> pairings = new HashMap<>();
    for (Entry entry : entries) {
      List<Integer> pairs =
          pairings.computeIfAbsent(
              entry.headings(), own -> own.stream().map(Header::key).map(keys::indexOf).toList());
      if (pairs.contains(-1) && pairs.size() != keys.size()) {
        throw new BadInput(
            RejectionCause.MALFORMED,
            "its columns %s cannot be paired with those of its table of errors, %s; head them alike"
                .formatted(Reasons.listed(indices), Reasons.listed(entry.headings())));
      }
      matched.put(
          (pairs.contains(-1) ? entry.position() : pairs.get(entry.position())) + entry.place(),
          entry.cv());
    }
  }

  /** Empty if there is none. */
  String cv(int position, String place, DecimalMark mark) {
    BigDecimal cv = matched.get(position + place);
    return cv == null ? "" : mark.respell(cv.toString());
  }
}
