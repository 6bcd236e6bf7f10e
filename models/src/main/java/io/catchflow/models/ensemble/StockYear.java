package io.catchflow.models.ensemble;

import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the ensemble reads of a stock in one year. Later catches play no part.
 *
 * @param inputs the value of each {@link Input}, before scaling
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record StockYear(Stock stock, CatchShape shape, double[] inputs, List<Factor.Level> levels) {
  /** Catch alone says nothing until this many years have had some. */
  static final int MIN_YEARS_ABOVE_ZERO = 10;

  static StockYear of(Stock stock, List<Factor.Level> levels, int year) {
    CatchShape shape = new CatchShape(stock.catches(), year, true);
    return new StockYear(stock, shape, Input.read(shape, stock.traits()), levels);
  }

  /** The same year, with its odd catches as they were reported. */
  StockYear untempered() {
    CatchShape raw = new CatchShape(stock.catches(), shape.year, false);
    return new StockYear(stock, raw, Input.read(raw, stock.traits()), levels);
  }

  /** The same year, as if the levels of one group were unknown. */
  StockYear without(InputGroup group) {
    return new StockYear(
        stock,
        shape,
        inputs,
        levels.stream().filter(level -> level.factor().topic != group).toList());
  }

  /** The first year with enough catch behind it; past the series' end if there is none. */
  static int firstWithEnoughCatch(CatchSeries catches) {
    return catches.firstYear()
        + IntStream.range(0, catches.length())
            .filter(t -> !catches.isFilled(t) && catches.tonnes(t) > 0)
            .skip(MIN_YEARS_ABOVE_ZERO - 1)
            .findFirst()
            .orElse(catches.length());
  }
}
