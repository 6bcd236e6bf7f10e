package io.catchflow.models.likelihood;

import io.catchflow.models.production.CatchRates;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Which of a stock's series a fit can use, and the words for what it cannot. */
final class Usable {
  private Usable() {}

  /**
   * The series of a kind, each cut to the time from the start of the first year of catch to the end
   * of the last. Outside that time the removals are unknown.
   */
  static List<Index> series(Stock stock, Index.Kind kind) {
    CatchSeries catches = stock.catches();
    List<Index> usable = new ArrayList<>();
    for (Index index : CatchRates.inPlaceOfEffort(stock).indices()) {
      List<Index.Point> inside =
          index.points().stream()
              .filter(p -> p.time() >= catches.firstYear() && p.time() <= catches.lastYear() + 1)
              .toList();
      if (index.kind() == kind && !inside.isEmpty()) {
        usable.add(new Index(index.name(), kind, inside));
      }
    }
    return usable;
  }

  /** The caveat that names whatever the stock has beyond the series used, if it has anything. */
  static Optional<Caveat> leftOut(Stock stock, List<Index> used, String rule) {
    List<String> parts = new ArrayList<>();
    for (Index index : CatchRates.inPlaceOfEffort(stock).indices()) {
      int kept =
          used.stream()
              .filter(other -> other.kind() == index.kind() && other.name().equals(index.name()))
              .mapToInt(other -> other.points().size())
              .sum();
      int all = index.points().size();
      if (kept < all) {
        parts.add("%s of %s in %s".formatted(all - kept, all, index.name()));
      }
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                "series_values_left_out",
                "Values left out: %s. This method reads %s, within the years of catch."
                    .formatted(String.join(", ", parts), rule)));
  }

  /**
   * A value over its unit, to about seven digits. A change of unit moves the last bit of a ratio,
   * which a search or a sampler could magnify.
   */
  static double scaled(double value, double unit) {
    return value == 0 ? 0 : PortableMath.rounded(Math.max(1e-30, Math.min(1e30, value / unit)));
  }
}
