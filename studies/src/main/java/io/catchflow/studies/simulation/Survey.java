package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Fishery.TrueYear;
import io.catchflow.studies.simulation.DesignText.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * A series of one stock: its total biomass or its status, times a lognormal error.
 *
 * @param timing the share of the year gone; biomass moves geometrically from start to start
 */
record Survey(
    String index,
    String kind,
    double sd,
    double catchability,
    Set<Integer> years,
    double timing,
    boolean statesCv) {
  /** A row of {@code series.csv}. */
  record Reading(Survey survey, int year, double value) {}

  /** The surveys that cover a stock. */
  static List<Survey> of(String stock, DesignText text, Bookkeeping books, boolean noisy) {
    List<Survey> surveys = new ArrayList<>();
    for (DesignSection section : text.all(Kind.SURVEY).values()) {
      if (section
          .find("stocks")
          .map(list -> list.items().stream().anyMatch(id -> id.text().equals(stock)))
          .orElse(true)) {
        Survey survey = read(section, books, noisy);
        if (surveys.stream().anyMatch(other -> other.index.equals(survey.index))) {
          throw section.problem(stock + " has another survey with this index");
        }
        surveys.add(survey);
      }
    }
    return surveys;
  }

  private static Survey read(DesignSection section, Bookkeeping books, boolean noisy) {
    String kind = section.get("kind", "relative").oneOf(List.of("relative", "biomass", "bbmsy"));
    for (String key : List.of("catchability", "timing")) {
      if (!kind.equals("relative") && section.find(key).isPresent()) {
        throw section.get(key).problem(key + " is for a survey of the kind relative");
      }
    }
    double sd = section.get("sd", "0.2").number(0, 1.5);
    Set<Integer> years =
        section
            .get("years", books.firstYear() + "-" + books.lastYear())
            .years(books.lastYear() - books.simulatedYears() + 1, books.lastYear());
    return new Survey(
        section.get("index", section.name()).text(),
        kind,
        noisy ? sd : 0,
        section.get("catchability", "1").number(1e-9, 1e6),
        years,
        section.get("timing", "0").number(0, 0.99),
        section.get("states-cv", "yes").oneOf(List.of("yes", "no")).equals("yes"));
  }

  /** Refuses a survey of a stock that the design lacks. */
  static void requireStocks(DesignText text, List<PlannedStock> stocks) {
    Set<String> ids = stocks.stream().map(PlannedStock::id).collect(Collectors.toSet());
    for (DesignSection section : text.all(Kind.SURVEY).values()) {
      for (Entry id : section.find("stocks").map(Entry::items).orElse(List.of())) {
        if (!ids.contains(id.text())) {
          throw id.mustBe("stocks of the design");
        }
      }
    }
  }

  /** The CV of the lognormal error, to two places. */
  double cv() {
    return Math.round(100 * Math.sqrt(StrictMath.expm1(sd * sd))) / 100.0;
  }

  /** Reads a truth that runs from the series' first year to one after its last. */
  List<Reading> read(List<TrueYear> truth, int firstYear, NormalizedGaussianSampler deviates) {
    List<Reading> readings = new ArrayList<>();
    for (int t = 0; t < truth.size() - 1; t++) {
      TrueYear now = truth.get(t);
      double growth = truth.get(t + 1).biomassTonnes() / now.biomassTonnes();
      double exact =
          kind.equals("bbmsy")
              ? now.bbmsy()
              : catchability * now.biomassTonnes() * StrictMath.pow(growth, timing);
      double value = exact * StrictMath.exp(sd * deviates.sample());
      if (years.contains(firstYear + t)) {
        readings.add(new Reading(this, firstYear + t, value));
      }
    }
    return readings;
  }
}
