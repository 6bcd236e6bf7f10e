package io.catchflow.models.likelihood;

import io.catchflow.models.production.ShapeConfiguration;
import io.catchflow.models.stock.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One configuration's terms, and each stock's row of multipliers for their coefficients. */
final class ShapeDesign {
  /** Below 0.1 the grid of shapes is too coarse for the distribution. */
  private static final Range SD = new Range(0.1, 3);

  private static final Range SLOPE = new Range(-5, 5);

  /** What the design needs of a stock. */
  record Member(String group, @Nullable Double lmaxCm) {}

  private final ShapeConfiguration configuration;
  private final List<String> groupOfStock;
  private final List<String> groups;
  private final Map<String, Double> centres = new HashMap<>();
  private final double[][] rows;

  ShapeDesign(ShapeConfiguration configuration, List<Member> members) {
    this.configuration = configuration;
    groupOfStock =
        members.stream()
            .map(
                member -> configuration.byOrder() ? member.group() : ShapeConfiguration.POOLED_TERM)
            .toList();
    groups = groupOfStock.stream().distinct().sorted().toList();
    rows = new double[members.size()][terms()];
    for (String group : groups) {
      IntStream.range(0, members.size())
          .filter(i -> configuration.byLength() && groupOfStock.get(i).equals(group))
          .mapToObj(members::get)
          .flatMap(member -> Stream.ofNullable(member.lmaxCm()))
          .mapToDouble(StrictMath::log)
          .average()
          .ifPresent(mean -> centres.put(group, mean));
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i][groups.indexOf(groupOfStock.get(i))] = 1;
      Double lmaxCm = members.get(i).lmaxCm();
      Double centre = centres.get(groupOfStock.get(i));
      if (lmaxCm != null && centre != null) {
        rows[i][groups.size()] = StrictMath.log(lmaxCm) - centre;
      }
    }
  }

  ShapeConfiguration configuration() {
    return configuration;
  }

  /** The groups, whose coefficients come first. The slope follows, and then ln SD. */
  List<String> groups() {
    return groups;
  }

  int terms() {
    return groups.size() + (configuration.byLength() ? 1 : 0);
  }

  int stocksIn(String group) {
    return Collections.frequency(groupOfStock, group);
  }

  /** The geometric mean of the group's lengths, if the design has a slope and any is known. */
  Optional<Double> centreCm(String group) {
    return Optional.ofNullable(centres.get(group)).map(StrictMath::exp);
  }

  /** False if there is a slope, and no lengths differ to show it. */
  boolean isEstimable() {
    return !configuration.byLength()
        || Arrays.stream(rows).anyMatch(row -> Math.abs(row[groups.size()]) > 1e-6);
  }

  double multiplier(int stock, int term) {
    return rows[stock][term];
  }

  double mean(int stock, double[] hyper) {
    double mean = 0;
    for (int term = 0; term < terms(); term++) {
      mean += rows[stock][term] * hyper[term];
    }
    return mean;
  }

  Box box() {
    List<Range> ranges = new ArrayList<>(Collections.nCopies(groups.size(), ShapeGrid.LOG_SHAPES));
    if (configuration.byLength()) {
      ranges.add(SLOPE);
    }
    ranges.add(Box.logs(SD));
    return Box.of(ranges);
  }

  /** Every group at one mean, with no slope. */
  double[] level(double mean, double logSd) {
    double[] hyper = new double[terms() + 1];
    Arrays.fill(hyper, 0, groups.size(), mean);
    hyper[terms()] = logSd;
    return hyper;
  }
}
