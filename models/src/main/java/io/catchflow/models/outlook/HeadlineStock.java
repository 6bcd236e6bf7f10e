package io.catchflow.models.outlook;

import io.catchflow.models.ensemble.StockPosterior;
import io.catchflow.models.joint.StockDraw;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** A draw of the headline's joint model. */
record HeadlineStock(StockDraw draw) implements PossibleStock {
  /**
   * The stocks in the year after the posterior's last.
   *
   * <p>Each is made to have taken the last year's catch at its own F/Fmsy, so that the catch at
   * Fmsy agrees with the two figures that are published. A year without landings is fished as the
   * model has it.
   */
  static List<PossibleStock> of(
      StockPosterior posterior, CatchSeries catches, int count, DoubleSupplier normal) {
    double landed =
        posterior.lastYear() == catches.lastYear() ? catches.tonnes(catches.length() - 1) : 0;
    List<PossibleStock> stocks = new ArrayList<>();
    for (StockDraw draw : posterior.draws(count, normal)) {
      double miss =
          landed > 0 && draw.catchTonnes() > 0 ? StrictMath.log(landed / draw.catchTonnes()) : 0;
      StockDraw anchored =
          new StockDraw(
              draw.year(),
              draw.bbmsy(),
              draw.ffmsy(),
              draw.productivity(),
              draw.processError(),
              draw.catchError() + miss);
      stocks.add(new HeadlineStock(anchored.next(normal)));
    }
    return stocks;
  }

  @Override
  public double bbmsy() {
    return draw.bbmsy();
  }

  @Override
  public double catchAtFmsyTonnes() {
    return draw.catchAtFmsyTonnes();
  }

  @Override
  public double fmsy() {
    return draw.productivity().fmsy();
  }

  @Override
  public double supplies(double tonnes) {
    double taken = draw.catching(tonnes).catchTonnes();
    return taken < tonnes * (1 - 1e-9) ? taken : tonnes;
  }

  @Override
  public PossibleStock after(double tonnes, DoubleSupplier normal) {
    return new HeadlineStock(draw.catching(tonnes).next(normal));
  }
}
