package io.catchflow.readers.layouts;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import java.util.List;

/** A column of figures, and what its heading says of them. */
record HeadedColumn(Column column, String heading, Label label) {
  static HeadedColumn of(Header header, Column column) {
    String heading = header.heading(column);
    Label written = Label.of(heading);
    // A line of units adds to a heading, and leaves its key as it was.
    if (header.key(column).equals(Header.key(heading))
        || header.key(column).equals(Header.key(written.name()))) {
      return new HeadedColumn(column, heading, written);
    }
    // A mapping gave the column its meaning, and may have left a unit in the heading.
    Quantity meant =
        header.key(column).startsWith(Header.UNMAPPED)
            ? Quantity.ASIDE
            : Label.of(header.key(column)).quantity();
    return new HeadedColumn(
        column, heading, new Label(written.name(), meant, "", "", false, written.unit()));
  }

  Quantity quantity() {
    return label.quantity();
  }

  HeadedColumn as(Quantity quantity) {
    return new HeadedColumn(column, heading, label.as(quantity));
  }

  /** With all its heading as the name of a part. */
  HeadedColumn asPart() {
    return new HeadedColumn(
        column,
        heading,
        new Label(label.name(), quantity(), "", label.name(), label.total(), label.unit()));
  }

  /** Whether it is headed "Total" or the like, with no word for catch. */
  boolean isBareTotal() {
    return label.isBare() && label.total() && !quantity().saysCatch();
  }

  /** Whether it is headed as the catch, and not as that of some fleet or stock. */
  boolean isMain() {
    return label.isBare()
        && !isBareTotal()
        && quantity() != Quantity.DISCARDS
        && quantity() != Quantity.UNSTATED;
  }

  String quoted() {
    return BadInput.quote(heading);
  }

  static String quoted(List<HeadedColumn> measures) {
    return Reasons.listed(measures.stream().map(HeadedColumn::heading).toList());
  }
}
