package io.catchflow.app.changes;

import io.catchflow.processors.history.InputDifference;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.schemas.internal.FittedInput;

/** What an earlier export records of the input and settings behind its results. */
interface EarlierInput {
  /**
   * What has changed for a stock that both exports have.
   *
   * @param inputHash the earlier export's, or empty if it is not known
   * @param facts those that the stock has now
   */
  InputDifference difference(String stock, String inputHash, FittedInput now, FactsInForce facts);
}
