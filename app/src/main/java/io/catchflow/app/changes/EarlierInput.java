package io.catchflow.app.changes;

import io.catchflow.processors.history.InputDifference;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.routes.results.RejectedLine;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.internal.FittedInput;
import java.util.List;

/** What an earlier export records of the input and settings behind its results. */
interface EarlierInput {
  /**
   * A stock as it is now.
   *
   * @param facts those of all stocks
   * @param rejected the stock's lines that no figure includes
   */
  record Now(String stock, FittedInput fitted, FactsInForce facts, List<RejectedLine> rejected) {}

  /**
   * What has changed for a stock that both exports have.
   *
   * @param inputHash the earlier export's, or empty if it is not known
   */
  InputDifference difference(String inputHash, Now now);

  /** The reference lists that the stock was on. */
  List<ListEntry> lists(String stock);
}
