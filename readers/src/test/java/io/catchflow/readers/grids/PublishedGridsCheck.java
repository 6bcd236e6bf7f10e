package io.catchflow.readers.grids;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.models.satellite.Daylight;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.Vgpm;
import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks on published data, in the folder that the property {@code shared} names. Not a default
 * test.
 */
class PublishedGridsCheck {
  private static final Path SHARED = Path.of(System.getProperty("shared", "../../shared"));

  private static Layer layer(String name) throws BadInput {
    Path file = SHARED.resolve("data/satellite/nwmexico_2013089_" + name + ".nc");
    return Layers.of(file, new GridOptions(List.of(), null), notice -> {}).get(0);
  }

  @Test
  void bothFormsMatchTheReferenceValues() throws IOException {
    List<String> lines = Files.readAllLines(SHARED.resolve("reference/vgpm.csv"));
    double worst = 0;
    for (String line : lines.subList(1, lines.size())) {
      double[] v = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      worst = Math.max(worst, Math.abs(Vgpm.EPPLEY.production(v[0], v[2], v[1], v[3]) / v[6] - 1));
      worst =
          Math.max(worst, Math.abs(Vgpm.STANDARD.production(v[0], v[2], v[1], v[3]) / v[7] - 1));
    }

    System.out.printf("VGPM, worst relative error in %d cases: %.1e%n", lines.size() - 1, worst);
    assertThat(lines).hasSizeGreaterThan(1);
    assertThat(worst).isLessThan(1e-5);
  }

  @Test
  void theStandardFormReproducesAPublishedGrid() throws Exception {
    Layer published = layer("vgpm_npp");
    Layer chlorophyll = layer("chlor_a");
    // The published pixels are the inputs' blocks of two by two.
    GridAxis y =
        new GridAxis(chlorophyll.latitude().start(), 1.0 / 12, published.latitude().count());
    GridAxis x =
        new GridAxis(chlorophyll.longitude().start(), 1.0 / 12, published.longitude().count());
    Daylight sun = Daylight.on(92.5);
    try (Sampler sampler = new Sampler()) {
      float[] chl = sampler.sample(chlorophyll, y, x);
      float[] sst = sampler.sample(layer("sst4"), y, x);
      float[] npp = sampler.sample(published, published.latitude(), published.longitude());
      double[] ratios =
          IntStream.range(0, npp.length)
              .mapToDouble(
                  i ->
                      Vgpm.STANDARD.production(
                              chl[i], sst[i], 50, sun.hours(y.centre(i / x.count())))
                          / npp[i])
              .filter(Double::isFinite)
              .sorted()
              .toArray();

      int n = ratios.length;
      System.out.printf(
          "Computed over published, %d pixels: median %.3f (5-95%%: %.2f-%.2f)%n",
          n, ratios[n / 2], ratios[n / 20], ratios[n - n / 20]);
      assertThat(ratios[n / 2]).isBetween(0.98, 1.04);
    }
  }
}
