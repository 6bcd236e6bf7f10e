package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes what the current row states, in Catchflow's own columns, and keeps the row's account. */
public interface Statements {
  /** The cell that names which part of a landing a figure is. Different parts are added up. */
  String PART = "part";

  /**
   * States a record, which then passes its kind's rules. The map must be one that can be changed.
   */
  void add(InputKind<?> kind, Map<String, String> cells);

  /** Describes a species in passing. A species list wins over this. */
  void mention(Map<String, String> species);

  /** Leaves the row out. The reason follows the words "skipped as". */
  void skip(String reason);

  /** Refuses one of the row's figures. The others stand. */
  void reject(BadInput problem);

  /** Refuses a figure of catch or of a series, whose stock and year are in the cells. */
  void reject(BadInput problem, Map<String, String> cells);

  /** Whether a mapping gives the column one value in every row. */
  boolean isSet(String column);

  /** Tells the user something about the sheet, once however often it is said. */
  void remark(String remark);

  /** The mark under which the sheet's figures are read. */
  DecimalMark mark();

  /** Looks ahead through all of the sheet's rows. */
  void scan(Consumer<List<String>> row) throws BadInput;

  /** Leaves a note for the sheets that are read later. */
  void leave(Object note);

  /** The notes or landings of this type from the sheets that belong with this one. */
  <T> List<T> beside(Class<T> type);

  /** Leaves a note that is the row's whole use. */
  void lend(Object note);

  /** The notes of this type from the sheets that are named like this one. */
  <T> List<T> borrow(Class<T> type);

  /** The one stock with catch that this sheet belongs with, if there is such. */
  Optional<String> soleStock();
}
