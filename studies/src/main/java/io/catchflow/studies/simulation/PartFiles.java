package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Biology;
import io.catchflow.models.simulation.Harvest;
import io.catchflow.models.simulation.Population;
import io.catchflow.processors.cells.Cells;
import io.catchflow.studies.simulation.DesignText.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The life histories and harvest patterns that a design names. */
final class PartFiles {
  private final DesignText text;
  private final boolean noisy;
  private final Map<String, Population> populations = new HashMap<>();
  private final Set<String> harvests = new HashSet<>();

  PartFiles(DesignText text, boolean noisy) {
    this.text = text;
    this.noisy = noisy;
  }

  Population population(Entry name) {
    DesignSection section = text.named(Kind.LIFE_HISTORY, name);
    return populations.computeIfAbsent(section.name(), key -> population(section));
  }

  private static Population population(DesignSection section) {
    int maxAge = section.get("max-age").whole(2, 200);
    Biology.Selectivity selectivity =
        new Biology.Selectivity(
            section.get("selected-age", "2").number(1, maxAge),
            section.get("selection-below", "2").number(0.1, 1000),
            section.get("selection-above", "120").number(0.1, 1000),
            section.get("mean-f-from-age", "2").whole(1, maxAge));
    Biology biology =
        new Biology(
            section.get("linf-cm").number(1, 2000),
            maxAge,
            section.numberIfGiven("growth-k", 0.01, 5),
            section.numberIfGiven("natural-mortality", 0.01, 5),
            section.numberIfGiven("maturity-age", 0.1, maxAge),
            selectivity);
    double steepness = section.get("steepness").number(0.21, 0.99);
    double tonnes = section.get("unfished-tonnes", "1000").number(1, 1e8);
    try {
      return new Population(biology, steepness, tonnes);
    } catch (IllegalArgumentException e) {
      throw section.problem(String.valueOf(e.getMessage()));
    }
  }

  /** What a profile would say of the life history: the traits that the Circular's methods had. */
  Map<String, String> traits(Entry name) {
    Biology biology = population(name).biology();
    DesignSection section = text.named(Kind.LIFE_HISTORY, name);
    Map<String, String> traits = new LinkedHashMap<>();
    section.find("habitat").ifPresent(habitat -> traits.put("habitat", habitat.text()));
    traits.put("linf_cm", Cells.text(biology.linfCm()));
    traits.put("tmax", Integer.toString(biology.maxAge()));
    traits.put("tmat", Cells.text(Math.round(100 * biology.maturityAge()) / 100.0));
    section.find("growth-k").ifPresent(k -> traits.put("growth_k", k.label()));
    return traits;
  }

  Harvest harvest(Entry name, int years) {
    DesignSection section = text.named(Kind.HARVEST, name);
    harvests.add(section.name());
    Entry path = section.get("path", "1: 1 start");
    List<Harvest.Knot> knots = new ArrayList<>();
    for (Entry knot : path.items()) {
      List<Entry> words = knot.parts("\\s*:\\s*|\\s+");
      if (words.size() != 3) {
        throw knot.mustBe("a list of 'YEAR: MULTIPLE start|msy|crash'");
      }
      String unit = words.get(2).oneOf(List.of("start", "msy", "crash"));
      knots.add(
          new Harvest.Knot(
              words.get(0).text().equals("end") ? years : words.get(0).whole(1, Design.MAX_YEARS),
              words.get(1).number(0, 100),
              Harvest.Unit.valueOf(unit.toUpperCase(Locale.ROOT))));
    }
    String between = section.get("between", "linear").oneOf(List.of("linear", "geometric"));
    double coupling = section.get("coupling", "0").number(0, 2);
    double sd = section.get("sd", "0").number(0, 2);
    try {
      return new Harvest(knots, between.equals("geometric"), coupling, noisy ? sd : 0);
    } catch (IllegalArgumentException e) {
      throw path.problem(
          "harvest %s over %s years: %s".formatted(name.text(), years, e.getMessage()));
    }
  }

  /** Refuses a section of the user's that no stock has asked for. */
  void requireAllUsed() {
    requireUsed(Kind.LIFE_HISTORY, populations.keySet(), "life-history");
    requireUsed(Kind.HARVEST, harvests, "harvest");
  }

  private void requireUsed(Kind kind, Set<String> used, String key) {
    for (DesignSection section : text.all(kind).values()) {
      if (!used.contains(section.name()) && !text.isBuiltIn(kind, section.name())) {
        throw section.problem("no stock uses it; name it in a line '" + key + " = ...'");
      }
    }
  }
}
