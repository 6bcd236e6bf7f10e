package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Wire;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One kind of input: its topic, its columns and its rules. A kind listed in {@link InputKinds} is
 * read from files, JSON and Avro, and kept by the fold.
 */
public interface InputKind<T extends SpecificRecord> {
  /** The topic's name, without the prefix. */
  String name();

  Wire<T> wire();

  /** Every column that is read, in canonical order. */
  List<String> columns();

  /** The columns whose cells show which decimal mark a file uses. */
  Set<String> numericColumns();

  /** The columns that mark a file as this kind, in words. */
  String signature();

  /** Whether a header with these columns, each as {@link #simplify} gives it, is of this kind. */
  boolean matches(Set<String> header);

  /** The valid record that the row states, in canonical units. */
  T parse(Row row) throws BadInput;

  /**
   * The record in a value of the kind's own schema, if {@link #parse} would plainly give it back as
   * it is. That spares the way through text, for a kind whose records are many.
   */
  default @Nullable T alreadyClean(Envelope value) {
    return null;
  }

  /** The stock that a parsed record is about; null if it may concern any stock. */
  @Nullable String stock(T record);

  /** Records with the same stock and identity are revisions of each other. Sorts naturally. */
  String identity(T record);

  /** The sum of records with one identity, for a kind whose records can be added. */
  default Optional<T> sum(List<T> records) {
    return Optional.empty();
  }

  /** The canonical column that a header cell or JSON key names, if it names one. */
  default Optional<String> column(String heading) {
    if (columns().contains(heading)) {
      return Optional.of(heading);
    }
    String simple = simplify(heading);
    return columns().stream().filter(column -> simplify(column).equals(simple)).findFirst();
  }

  /** A heading without the differences that do not matter: case, spaces, dots and dashes. */
  static String simplify(String heading) {
    String simple = Row.trim(heading).toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}_.-]", "");
    // Read as a column to ignore, this one would silently turn kilograms into tonnes.
    return simple.equals("units") ? "unit" : simple;
  }
}
