package io.catchflow.models.outlook;

import io.catchflow.models.ensemble.StockPosterior;
import io.catchflow.models.joint.StockDraw;
import io.catchflow.models.stock.CatchSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** A draw of the headline's joint model, with the figure that every step asks for. */
record HeadlineStock(StockDraw draw, double catchAtFmsyTonnes) implements PossibleStock {
  /** No fleet finds the last fish: this F leaves a tenth of the stock. */
  private static final double HIGHEST_F = 2.3;

  HeadlineStock(StockDraw draw) {
    this(draw, draw.catchAtFmsyTonnes());
  }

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
  public double fmsy() {
    return draw.productivity().fmsy();
  }

  @Override
  public double supplies(double tonnes) {
    double taken = ffmsyToTake(tonnes) * catchAtFmsyTonnes;
    return taken < tonnes * (1 - 1e-9) ? taken : tonnes;
  }

  @Override
  public PossibleStock after(double tonnes, DoubleSupplier normal) {
    return new HeadlineStock(draw.fishedAt(ffmsyToTake(tonnes)).next(normal));
  }

  private double ffmsyToTake(double tonnes) {
    return Math.min(tonnes / catchAtFmsyTonnes, HIGHEST_F / fmsy());
  }
}
