package io.catchflow.models.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * What FAO Circular 1086 reads off a series of biomass, catch or effort (its Table 9).
 *
 * <p>The changes from year to year are taken without their sign: a signed change has a mean near
 * zero, and so no stable CV.
 */
public final class EmergentProperties {
  private EmergentProperties() {}

  /** The seven properties by name. One that the series does not define is NaN. */
  public static Map<String, Double> of(double[] series) {
    DescriptiveStatistics values = new DescriptiveStatistics(series);
    DescriptiveStatistics changes =
        new DescriptiveStatistics(
            IntStream.range(1, series.length)
                .mapToDouble(t -> Math.abs(series[t] - series[t - 1]))
                .toArray());
    Map<String, Double> properties = new LinkedHashMap<>();
    properties.put("change_cv", changes.getStandardDeviation() / changes.getMean());
    properties.put("cv", values.getStandardDeviation() / values.getMean());
    properties.put("mean", values.getMean());
    properties.put("min", values.getMin());
    properties.put("max", values.getMax());
    properties.put("min_to_max", values.getMin() / values.getMax());
    properties.put("sd", values.getStandardDeviation());
    return properties;
  }
}
