package io.catchflow.models.ensemble;

import java.util.List;

/**
 * The lines of formats 1 to 3 that weigh members, carry assessments forward and read series. The
 * state-space model does all that, so they are checked and hashed, and not used.
 */
final class RetiredLines {
  private static final List<Integer> AGES = List.of(1, 2, 3, 5, 8, 12, 20);

  private RetiredLines() {}

  static void skip(ModelText.In in, boolean hasSeries) {
    in.named("member", 4, (name, numbers) -> {});
    Scaling.read("carry input", in);
    for (int age : AGES) {
      skipRegression(in, "age " + age, 49, 5);
    }
    if (hasSeries) {
      skipRegression(in, "series", 27, 6);
      in.numbers("series production pull", 2);
      in.positive("series production stretch");
      skipRegression(in, "anchor", 8, 4);
    }
  }

  private static void skipRegression(ModelText.In in, String name, int slopes, int errorSlopes) {
    in.numbers(name + " slopes", slopes);
    Errors.read(name, errorSlopes, in);
  }
}
