package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Factor.Level;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The distribution of ln(B/Bmsy) from catch, life history and area.
 *
 * <pre>ln(B/Bmsy) = base + sum of slope times scaled input + sum of the levels' effects + error
 * </pre>
 *
 * <p>An unknown input or level adds nothing, which leaves the stock at the base rate. The error is
 * wider where the prediction is low, and where the area or the taxon has no effect on record.
 *
 * @param noAreaStretch how much wider the error is without the area
 * @param noTaxonStretch how much wider it is without any of order, family, ISSCAAP group and
 *     habitat
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record CatchModel(
    double base,
    List<Scaling> scalings,
    double[] slopes,
    Map<Level, Double> effects,
    Errors errors,
    double noAreaStretch,
    double noTaxonStretch) {

  Forecast forecast(StockYear year) {
    double value = base;
    for (double part : parts(year).values()) {
      value += part;
    }
    double stretch =
        (knows(year, InputGroup.AREA) ? 1 : noAreaStretch)
            * (knows(year, InputGroup.TAXON) ? 1 : noTaxonStretch);
    return errors.around(value, difficulty(value)).moved(0, stretch);
  }

  /** The median for a stock of which nothing is known. */
  double baseRate() {
    return errors.around(base, difficulty(base)).median;
  }

  /** What each topic adds to the base. */
  Map<InputGroup, Double> parts(StockYear year) {
    Map<InputGroup, Double> parts = new EnumMap<>(InputGroup.class);
    double[] standard = standard(year);
    for (int i = 0; i < standard.length; i++) {
      parts.merge(Input.ALL.get(i).topic, slopes[i] * standard[i], Double::sum);
    }
    for (Level level : year.levels()) {
      parts.merge(level.factor().topic, effects.getOrDefault(level, 0.0), Double::sum);
    }
    return parts;
  }

  double[] standard(StockYear year) {
    return Scaling.standard(scalings, year.inputs());
  }

  /** Whether training saw any of the stock's levels in the topic. */
  boolean knows(StockYear year, InputGroup topic) {
    return year.levels().stream()
        .anyMatch(level -> level.factor().topic == topic && effects.containsKey(level));
  }

  /** What the size of the error depends on. */
  static double[] difficulty(double value) {
    return new double[] {1, Numbers.clamp(value, -1, 1)};
  }

  void write(ModelText.Out out) {
    out.line("base", base);
    Scaling.write("input", scalings, out);
    Input.ALL.forEach(input -> out.line("slope " + input.key(), slopes[input.position()]));
    new TreeMap<>(effects)
        .forEach(
            (level, effect) ->
                out.line("effect " + level.factor().key() + " " + level.name(), effect));
    errors.write("catch", out);
    out.line("stretch without area", noAreaStretch);
    out.line("stretch without taxon", noTaxonStretch);
  }

  static CatchModel read(ModelText.In in) {
    double base = in.number("base");
    List<Scaling> scalings = Scaling.read("input", in);
    double[] slopes = new double[Input.ALL.size()];
    for (Input input : Input.ALL) {
      slopes[input.position()] = in.number("slope " + input.key());
    }
    Map<Level, Double> effects = new TreeMap<>();
    for (Factor factor : Factor.values()) {
      in.named(
          "effect " + factor.key(), 1, (name, n) -> effects.put(new Level(factor, name), n[0]));
    }
    Errors errors = Errors.read("catch", difficulty(0).length, in);
    return new CatchModel(
        base,
        scalings,
        slopes,
        effects,
        errors,
        in.positive("stretch without area"),
        in.positive("stretch without taxon"));
  }
}
