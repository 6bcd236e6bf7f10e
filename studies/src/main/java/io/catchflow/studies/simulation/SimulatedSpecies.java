package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Biology;
import io.catchflow.models.simulation.Population;
import io.catchflow.models.stock.Traits;
import java.io.IOException;
import java.util.List;

/** One of the life histories of FAO's design, with what a profile would say of it. */
public record SimulatedSpecies(String name, Population population, Traits traits) {
  /** The small pelagic, the demersal and the large pelagic. */
  public static List<SimulatedSpecies> ofFao() throws IOException {
    DesignText text = new DesignText(null);
    PartFiles parts = new PartFiles(text, true);
    return text.top.get("life-history").items().stream()
        .map(
            name -> {
              Population population = parts.population(name);
              Biology biology = population.biology();
              String habitat = parts.traits(name).getOrDefault("habitat", name.text());
              return new SimulatedSpecies(
                  habitat,
                  population,
                  new Traits(
                      null,
                      null,
                      null,
                      habitat,
                      null,
                      null,
                      biology.linfCm(),
                      null,
                      null,
                      (double) biology.maxAge(),
                      biology.maturityAge(),
                      null));
            })
        .toList();
  }
}
