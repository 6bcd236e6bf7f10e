package io.catchflow.models.ensemble;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.stock.Index;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a reader should know of how the ensemble read a stock's indices and biomass series. */
final class SeriesWarnings {
  private static final int SOUND_YEARS = 10;
  private static final int FRESH_YEARS = 2;

  private SeriesWarnings() {}

  static List<Caveat> of(Stock stock, Optional<Abundance> used, List<Basis.Member> members) {
    int last = stock.catches().lastYear();
    List<Caveat> caveats = new ArrayList<>();
    boolean biomass = stock.indices().stream().anyMatch(i -> i.kind() == Index.Kind.BIOMASS);
    if (used.map(seen -> biomass && seen.evidence != Evidence.BIOMASS)
        .orElse(!stock.indices().isEmpty())) {
      caveats.add(
          new Caveat(
              "series_too_thin",
              ("The estimate falls back on weaker evidence. A series needs %s values up to %s, the"
                      + " last year of landings, and one of them from %s on.")
                  .formatted(Abundance.MIN_VALUES, last, last - Abundance.MAX_AGE)));
    }
    if (used.isEmpty()) {
      return caveats;
    }
    Abundance seen = used.get();
    if (seen.span() < SOUND_YEARS) {
      caveats.add(
          new Caveat(
              "short_index",
              "The series span under %s years, which shows a trend but little of the level."
                  .formatted(SOUND_YEARS)));
    }
    if (last - seen.to > FRESH_YEARS) {
      caveats.add(
          new Caveat(
              "stale_index",
              "The series end in %s, so the years since rest on the catch.".formatted(seen.to)));
    }
    if (stock.indices().stream().flatMap(i -> i.points().stream()).anyMatch(p -> p.year() > last)) {
      caveats.add(
          new Caveat(
              "series_after_landings",
              "Values after %s, the last year of landings, are left out. Send the later landings."
                  .formatted(last)));
    }
    for (Basis.Member member : members) {
      if (member.outcome() instanceof NoEstimate none) {
        caveats.add(
            new Caveat(
                "no_production_fit",
                "%s gave no estimate, so this rests on the shape of the series and the catch. %s"
                    .formatted(member.method(), none.message())));
      }
    }
    return caveats;
  }
}
