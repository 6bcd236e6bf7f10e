package io.catchflow.models.statespace;

import io.catchflow.models.catchonly.StockPriors;
import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.statespace.LogPrior.Bounded;
import io.catchflow.models.statespace.LogPrior.Lognormal;
import io.catchflow.models.statespace.LogPrior.Proper;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Prior;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the priors that the two methods choose alike, and keeps a record of every choice. */
final class PriorChoices {
  static final String PROFILE = "profile";

  /** A profile's range of B/K may start at zero, which has no logarithm: it starts here instead. */
  private static final double LEAST_SHARE_OF_MAX = 0.05;

  private final Stock stock;
  private final List<PriorUsed> used = new ArrayList<>();
  private final List<Caveat> caveats = new ArrayList<>();

  PriorChoices(Stock stock) {
    this.stock = stock;
  }

  Optional<Range> profile(Prior prior) {
    return stock.priors().get(prior);
  }

  void note(String name, String distribution, Range range, String source) {
    used.add(new PriorUsed(name, distribution, range, source));
  }

  Lognormal noted(String name, Lognormal prior, String source) {
    note(name, "lognormal, central 95%", prior.interval(), source);
    return prior;
  }

  void flag(String code, String message) {
    caveats.add(new Caveat(code, message));
  }

  /** Fmsy as half of an r that is uniform on the range. */
  Proper halfOfRate(Range rate, String source) {
    note(Prior.R.key(), "uniform", rate, source);
    return new Bounded(rate.min() / 2, rate.max() / 2, false);
  }

  /** Uniform on the profile's range, if it has one. */
  Optional<Proper> processSd() {
    Optional<Range> range = profile(Prior.PROCESS_SD);
    range.ifPresent(given -> note(Prior.PROCESS_SD.key(), "uniform", given, PROFILE));
    return range.map(Bounded::uniform);
  }

  /** A range of tonnes in units of the largest catch. Rounding never closes it. */
  Range scaled(Range tonnes) {
    double unit = stock.catches().maxTonnes();
    double min = PortableMath.rounded(tonnes.min() / unit);
    return new Range(min, Math.max(PortableMath.rounded(tonnes.max() / unit), min * (1 + 1e-7)));
  }

  /** The profile's ranges of B/K, each as the central 95% of a lognormal. */
  List<Series> depletions() {
    CatchSeries catches = stock.catches();
    List<Series> depletions = new ArrayList<>();
    depletion(Prior.START, 0).ifPresent(depletions::add);
    Integer mid = stock.priors().midYear();
    if (mid != null && mid >= catches.firstYear() && mid <= catches.lastYear()) {
      depletion(Prior.MID, mid - catches.firstYear()).ifPresent(depletions::add);
    }
    depletion(Prior.FINAL, catches.length()).ifPresent(depletions::add);
    return depletions;
  }

  private Optional<Series> depletion(Prior prior, int year) {
    return profile(prior)
        .map(r -> r.min() > 0 ? r : new Range(LEAST_SHARE_OF_MAX * r.max(), r.max()))
        .map(r -> noted(prior.key(), Lognormal.spanning(r, LogPrior.Z_975), PROFILE))
        .map(lognormal -> Series.depletion(year, lognormal));
  }

  List<PriorUsed> used() {
    return List.copyOf(used);
  }

  /** What was flagged, and the profile's priors that were not among those chosen. */
  List<Caveat> caveats() {
    return Stream.concat(caveats.stream(), StockPriors.unusedOverrides(stock, used).stream())
        .toList();
  }
}
