package io.catchflow.models.ensemble;

import java.util.Arrays;

/**
 * The regression that carries an assessment of one age forward.
 *
 * <pre>ln(B/Bmsy) now = ln(B/Bmsy) then + sum of slope times term + error</pre>
 *
 * <p>The terms are the gap to the catch-only forecast, the assessed level, how the catch has
 * changed since, the gap and the change again by volatility and life history, and the scaled
 * inputs.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record CarryStep(int age, double[] slopes, Errors errors) {
  /** The number of terms before the scaled inputs. */
  static final int OWN_TERMS = 16;

  private static final int DIFFICULTY_TERMS = 5;
  private static final int ALL_HISTORY = 60;

  /**
   * An assessment and what has happened since.
   *
   * @param assessed ln(B/Bmsy) then
   * @param standard the scaled inputs now
   * @param catchOnly the median ln(B/Bmsy) from catch alone, now
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Case(int then, double assessed, CatchShape shape, double[] standard, double catchOnly) {
    double[] terms() {
      int now = shape.year;
      double level = level();
      double gap = catchOnly - level;
      double change = change(now - 1, now, then - 1, then + 1);
      double volatility = standard[Input.VOLATILITY.position()] / 2;
      double resilience = standard[Input.RESILIENCE.position()] / 2;
      double length = standard[Input.BODY_LENGTH.position()] / 2;
      double[] own = {
        1,
        gap,
        level,
        Math.min(level, 0),
        change,
        change(now, now, then, then),
        change(then, now - 1, then - 5, then - 1),
        change(then, now - 1, then - ALL_HISTORY, then),
        change(now, now, then, now - 1),
        change(then, then, then - 3, then - 1),
        gap * volatility,
        gap * resilience,
        gap * length,
        change * volatility,
        change * resilience,
        change * length
      };
      double[] terms = Arrays.copyOf(own, OWN_TERMS + standard.length);
      System.arraycopy(standard, 0, terms, OWN_TERMS, standard.length);
      return terms;
    }

    /** What the size of the error depends on. None of it changes with the assessment's age. */
    double[] difficulty() {
      return new double[] {
        1,
        Numbers.clamp(catchOnly, -1, 1),
        level(),
        standard[Input.VOLATILITY_10.position()],
        standard[Input.RESILIENCE.position()]
      };
    }

    private double level() {
      return Numbers.clamp(assessed, -3, 1.5);
    }

    /** The log ratio of the mean catches of two periods; zero if the series lacks either. */
    private double change(int from, int to, int baseFrom, int baseTo) {
      double ratio =
          CatchShape.log(shape.between(from, to)) - CatchShape.log(shape.between(baseFrom, baseTo));
      return Double.isNaN(ratio) ? 0 : Numbers.clamp(ratio, -2, 2);
    }
  }

  void write(ModelText.Out out) {
    out.line("age " + age + " slopes", slopes);
    errors.write("age " + age, out);
  }

  static CarryStep read(int age, ModelText.In in) {
    double[] slopes = in.numbers("age " + age + " slopes", OWN_TERMS + Input.ALL.size());
    return new CarryStep(age, slopes, Errors.read("age " + age, DIFFICULTY_TERMS, in));
  }
}
