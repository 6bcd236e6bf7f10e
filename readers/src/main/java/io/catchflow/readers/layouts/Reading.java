package io.catchflow.readers.layouts;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import java.util.List;
import java.util.Set;

/**
 * How one sheet is read.
 *
 * @param layout what the user is told it was taken for; empty for Catchflow's own columns
 * @param kind what its rows chiefly state
 * @param figures the columns that hold numbers, which show the decimal mark
 */
public record Reading(
    String layout, InputKind<?> kind, Set<Trait> traits, List<Column> figures, Rows rows) {
  /** What becomes of the statements. */
  public enum Trait {
    /** Different rows for one landing are parts of it, by gear or state, and are added. */
    SUMS,
    /** A subarea's figure is also in that of the area around it. */
    NESTS,
    /** A species' subareas make up one stock. */
    MERGES,
    /** The table is no publisher's, so a table of effort or priors may be about its stocks. */
    PLAIN,
    /** It is read before the others, which may ask for its notes. */
    FIRST,
    /** It is read once the others' landings are settled. */
    LAST,
    /** It states nothing itself, and is refused unless another table takes its notes. */
    LENDS,
    /** Its rows or columns were taken for stocks, which the user is to see listed. */
    WIDE,
    /** It has Catchflow's own headings, so each stock in it is meant as one. */
    OWN
  }

  /** Turns rows into statements. */
  public interface Rows {
    /**
     * Prepares for the first row.
     *
     * @throws BadInput if no row can be read
     */
    default void start(Statements out) throws BadInput {}

    /**
     * States what a row holds.
     *
     * @param row trimmed, with a cell for every heading
     */
    void read(List<String> row, Statements out) throws BadInput;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
