package io.catchflow.models.ensemble;

import io.catchflow.models.ensemble.Factor.Level;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the catch, life history, area and country lead one to expect of a logarithm.
 *
 * <pre>base + sum of slope times scaled input + sum of the levels' effects + surfaces</pre>
 *
 * <p>An unknown input or level adds nothing.
 *
 * @param surfaces coefficients of the {@link Waves}: for {@link #EVERYWHERE}, and for each area
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Regression(
    double base,
    List<Scaling> scalings,
    double[] slopes,
    Map<Level, Double> effects,
    Map<String, double[]> surfaces) {
  static final String EVERYWHERE = "everywhere";

  /** The name of the surface of an area's level. */
  static String surfaceOf(Level area) {
    return "area " + area.name();
  }

  double value(StockYear year) {
    double value = base;
    for (double part : parts(year).values()) {
      value += part;
    }
    return value;
  }

  /** What each group of inputs adds to the base. */
  Map<InputGroup, Double> parts(StockYear year) {
    Map<InputGroup, Double> parts = new EnumMap<>(InputGroup.class);
    double[] standard = Scaling.standard(scalings, year.inputs());
    for (int i = 0; i < standard.length; i++) {
      parts.merge(Input.ALL.get(i).topic, slopes[i] * standard[i], Double::sum);
    }
    double[] waves = Waves.at(standard);
    parts.merge(InputGroup.CATCH_HISTORY, height(EVERYWHERE, waves), Double::sum);
    for (Level level : year.levels()) {
      double surface = level.factor() == Factor.AREA ? height(surfaceOf(level), waves) : 0;
      parts.merge(level.factor().topic, effects.getOrDefault(level, 0.0) + surface, Double::sum);
    }
    return parts;
  }

  private double height(String surface, double[] waves) {
    double[] coefficients = surfaces.get(surface);
    return coefficients == null ? 0 : Numbers.dot(coefficients, waves);
  }

  /** Whether training saw any of the stock's levels in the group. */
  boolean knows(StockYear year, InputGroup group) {
    return year.levels().stream()
        .anyMatch(level -> level.factor().topic == group && effects.containsKey(level));
  }

  /** Writes its lines, each with a prefix that is empty or ends in a space. */
  void write(String prefix, ModelText.Out out) {
    out.line(prefix + "base", base);
    Scaling.write(prefix + "input", scalings, out);
    Input.ALL.forEach(input -> out.line(prefix + "slope " + input.key(), slopes[input.position()]));
    new TreeMap<>(effects)
        .forEach(
            (level, effect) ->
                out.line(prefix + "effect " + level.factor().key() + " " + level.name(), effect));
    new TreeMap<>(surfaces).forEach((name, wave) -> out.line(prefix + "surface " + name, wave));
  }

  static Regression read(String prefix, ModelText.In in) {
    double base = in.number(prefix + "base");
    List<Scaling> scalings = Scaling.read(prefix + "input", in);
    double[] slopes = new double[Input.ALL.size()];
    for (Input input : Input.ALL) {
      slopes[input.position()] = in.number(prefix + "slope " + input.key());
    }
    Map<Level, Double> effects = new HashMap<>();
    for (Factor factor : Factor.values()) {
      in.named(
          prefix + "effect " + factor.key(),
          1,
          (name, n) -> effects.put(new Level(factor, name), n[0]));
    }
    Map<String, double[]> surfaces = new HashMap<>();
    in.named(prefix + "surface", Waves.COUNT, surfaces::put);
    return new Regression(base, scalings, slopes, effects, surfaces);
  }
}
