package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Fishery.TrueYear;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** How a stock's true catch becomes rows of landings: which years, with what error, and by whom. */
final class Bookkeeping {
  /** What the first figure of a revised year holds of the final one. */
  private static final double FIRST_FIGURE = 0.8;

  private final int simulatedYears;
  private final int seriesYears;
  private final int lastYear;
  private final double catchSd;
  private final double firstShare;
  private final double lastShare;
  private final Map<String, Double> reporters = new LinkedHashMap<>();
  private final List<String> provisional;
  private final double discardShare;
  private final int discardsFrom;
  private final Set<Integer> missing;
  private final Set<Integer> confidential;
  private final Set<Integer> revised;

  /**
   * A row of {@code landings.csv}. Text that does not apply is empty.
   *
   * @param tonnes NaN if the row has no figure
   * @param withheld what then stands in its place
   */
  record Landing(
      int year, double tonnes, String withheld, String reporter, String type, String revisedAt) {}

  private Bookkeeping(DesignSection stock, boolean noisy) {
    simulatedYears = stock.get("years").whole(1, Design.MAX_YEARS);
    seriesYears = stock.get("series-years").whole(1, simulatedYears);
    lastYear =
        stock.get("last-year").whole(1500 + simulatedYears, Year.now(ZoneOffset.UTC).getValue());
    catchSd = noisy ? stock.get("catch-sd").number(0, 2) : 0;
    List<Entry> shares = stock.get("reported-share").parts("\\.\\.");
    if (shares.size() > 2) {
      throw stock.get("reported-share").mustBe("a share, or FIRST..LAST");
    }
    firstShare = shares.get(0).number(0.01, 1);
    lastShare = shares.get(shares.size() - 1).number(0.01, 1);
    stock.find("reporters").ifPresentOrElse(this::readReporters, () -> reporters.put("", 1.0));
    provisional =
        stock.find("provisional").map(Entry::items).orElse(List.of()).stream()
            .map(this::reporter)
            .toList();
    discardShare = stock.get("discard-share", "0").number(0, 0.99);
    discardsFrom = stock.find("discards-from").map(year -> year.whole(0, lastYear)).orElse(0);
    if (discardsFrom > 0 && discardShare == 0) {
      throw stock.get("discards-from").problem("discards-from needs a discard-share");
    }
    missing = years(stock, "missing");
    confidential = years(stock, "confidential");
    revised = years(stock, "revised");
  }

  static Bookkeeping read(DesignSection stock, boolean noisy) {
    return new Bookkeeping(stock, noisy);
  }

  private void readReporters(Entry list) {
    for (Entry item : list.items()) {
      List<Entry> words = item.parts(":");
      if (words.size() != 2
          || words.get(0).text().isEmpty()
          || reporters.put(words.get(0).text(), words.get(1).number(0, 1)) != null) {
        throw list.mustBe("a list of 'NAME: SHARE', each name once");
      }
    }
    if (Math.abs(reporters.values().stream().mapToDouble(share -> share).sum() - 1) > 1e-6) {
      throw list.mustBe("shares that add up to 1");
    }
  }

  private String reporter(Entry name) {
    if (name.text().isEmpty() || !reporters.containsKey(name.text())) {
      throw name.mustBe("among the reporters");
    }
    return name.text();
  }

  private Set<Integer> years(DesignSection stock, String key) {
    return stock.find(key).map(entry -> entry.years(firstYear(), lastYear)).orElse(Set.of());
  }

  int simulatedYears() {
    return simulatedYears;
  }

  int seriesYears() {
    return seriesYears;
  }

  int firstYear() {
    return lastYear - seriesYears + 1;
  }

  int lastYear() {
    return lastYear;
  }

  /** The rows for a truth that runs from the series' first year to one after its last. */
  List<Landing> landings(List<TrueYear> truth, NormalizedGaussianSampler deviates) {
    List<Landing> rows = new ArrayList<>();
    for (int t = 0; t <= seriesYears; t++) {
      int year = firstYear() + t;
      double along = Math.min(1, t / Math.max(1.0, seriesYears - 1));
      double reported =
          truth.get(t).catchTonnes()
              * (firstShare + along * (lastShare - firstShare))
              * StrictMath.exp(catchSd * deviates.sample());
      reporters.forEach(
          (reporter, share) -> {
            if (year <= lastYear || provisional.contains(reporter)) {
              report(year, reporter, reported * share, rows);
            }
          });
    }
    return rows;
  }

  private void report(int year, String reporter, double tonnes, List<Landing> rows) {
    if (missing.contains(year) || confidential.contains(year)) {
      String withheld = confidential.contains(year) ? "confidential" : "";
      rows.add(new Landing(year, Double.NaN, withheld, reporter, "", ""));
      return;
    }
    boolean discards = discardShare > 0 && year >= discardsFrom;
    double landed = discards ? tonnes * (1 - discardShare) : tonnes;
    String type = discards ? "landed" : "";
    if (revised.contains(year)) {
      int next = year + 1;
      rows.add(
          new Landing(year, FIRST_FIGURE * landed, "", reporter, type, next + "-03-01T00:00:00Z"));
      rows.add(new Landing(year, landed, "", reporter, type, next + "-11-15T00:00:00Z"));
    } else {
      rows.add(new Landing(year, landed, "", reporter, type, ""));
    }
    if (discards) {
      rows.add(new Landing(year, tonnes - landed, "", reporter, "discarded", ""));
    }
  }
}
