package io.catchflow.models.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void theSelectedValuesAreThoseOfASortWhateverTheirSignsTiesAndRange() {
    Random random = new Random(1);
    List<DoubleSupplier> sources =
        List.of(
            () -> Math.exp(random.nextGaussian()),
            random::nextGaussian,
            () -> -random.nextDouble(),
            () -> random.nextInt(3),
            () -> 1 + 1e-12 * random.nextDouble(),
            () -> Math.exp(200 * random.nextGaussian()),
            () -> 0,
            () ->
                random.nextInt(50) == 0
                    ? Double.MAX_VALUE
                    : random.nextBoolean() ? Double.MIN_VALUE : -Double.MAX_VALUE);
    for (DoubleSupplier source : sources) {
      for (int count : List.of(1, 2, 33, 200, 2000)) {
        double[] values = DoubleStream.generate(source).limit(count).toArray();
        int[] ranks = random.ints(5, 0, count).sorted().toArray();
        double[] sorted = DoubleStream.of(values).sorted().toArray();

        assertThat(OrderStatistics.select(values, ranks))
            .containsExactly(IntStream.of(ranks).mapToDouble(rank -> sorted[rank]).toArray());
      }
    }
  }
}
