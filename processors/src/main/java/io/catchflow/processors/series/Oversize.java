package io.catchflow.processors.series;

import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a stock's series within one Kafka record. A record that is too large can never be written,
 * and would hold back every stock of its partition.
 */
final class Oversize {
  /** The status repeats the series beside its estimates, and must stay under a megabyte too. */
  private static final int MAX_BYTES = 400_000;

  /** So few cannot come near the limit, which saves encoding every stock twice. */
  private static final int FEW_POINTS = 200;

  private static final Wire<StockInput> WIRE = Wire.of(StockInput.class);

  private Oversize() {}

  /** The input as it is, or else without its observations and with a flag that says so. */
  static StockInput cut(StockInput input) {
    int points = input.getSeries().size();
    if (points <= FEW_POINTS || WIRE.encode(input).length <= MAX_BYTES) {
      return input;
    }
    String message =
        ("Its %s observations do not fit in one record, so none is used. Withdraw them, and send"
                + " yearly values.")
            .formatted(points);
    List<Flag> flags = new ArrayList<>(input.getFlags());
    flags.add(new Flag("too_many_observations", message, List.of()));
    return StockInput.newBuilder(input).setSeries(List.of()).setFlags(flags).build();
  }
}
