package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Takes what the current row states, in Catchflow's own columns, and keeps the row's account. */
public interface Statements {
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
}
