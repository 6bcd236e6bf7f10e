package io.catchflow.models.ensemble;

/**
 * The distribution of ln(B/Bmsy) from catch alone: a regression, and the errors that it made on
 * stocks that it had not seen. They are wider where the prediction is low, and where the area or
 * the taxon has no effect on record.
 *
 * @param noAreaStretch how much wider the error is without the area
 * @param noTaxonStretch how much wider it is without any of order, family, ISSCAAP group and
 *     habitat
 * @param tempers whether it learned from catches whose odd years were tempered, as those of model
 *     formats 1 to 3 did not
 */
record CatchModel(
    Regression regression,
    Errors errors,
    double noAreaStretch,
    double noTaxonStretch,
    boolean tempers) {

  Forecast forecast(StockYear year) {
    double value = regression.value(view(year));
    double stretch =
        (regression.knows(year, InputGroup.AREA) ? 1 : noAreaStretch)
            * (regression.knows(year, InputGroup.TAXON) ? 1 : noTaxonStretch);
    return errors.around(value, difficulty(value)).moved(0, stretch);
  }

  /** The year as this regression reads it. */
  StockYear view(StockYear year) {
    return tempers ? year : year.untempered();
  }

  /** The distribution for a stock of which nothing is known. */
  Forecast baseRate() {
    return errors.around(regression.base(), difficulty(regression.base()));
  }

  CatchModel with(Regression other) {
    return new CatchModel(other, errors, noAreaStretch, noTaxonStretch, tempers);
  }

  /** What the size of the error depends on. */
  static double[] difficulty(double value) {
    return new double[] {1, Numbers.clamp(value, -1, 1)};
  }

  void write(ModelText.Out out) {
    regression.write("", out);
    errors.write("catch", out);
    out.line("stretch without area", noAreaStretch);
    out.line("stretch without taxon", noTaxonStretch);
  }

  static CatchModel read(ModelText.In in, boolean tempers) {
    return new CatchModel(
        Regression.read("", in),
        Errors.read("catch", difficulty(0).length, in),
        in.positive("stretch without area"),
        in.positive("stretch without taxon"),
        tempers);
  }
}
