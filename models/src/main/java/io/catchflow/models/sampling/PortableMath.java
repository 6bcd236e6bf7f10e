package io.catchflow.models.sampling;

import java.util.stream.IntStream;

/**
 * The exponential and the logarithm by a table and a short series, for inner loops.
 *
 * <p>A chain magnifies a difference in the last bit into another set of draws. {@link Math} may
 * differ in that bit between processors, and {@link StrictMath#log} is a native call on Java 17.
 * These use plain arithmetic, which Java defines to the bit.
 *
 * <p>Each method stays under 100 bytes of bytecode, the most that the launcher lets the compiler
 * inline.
 */
public final class PortableMath {
  private static final int BITS = 8;
  private static final int SIZE = 1 << BITS;
  private static final int MANTISSA_BITS = 52;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long LAST_KEPT_BIT = 1L << 28;
  private static final double LN_2 = StrictMath.log(2);

  /** Adding this rounds a small number to a whole one, which then stands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] POWERS =
      IntStream.range(0, SIZE).mapToDouble(i -> StrictMath.pow(2, (double) i / SIZE)).toArray();
  private static final double[] INVERSES =
      IntStream.range(0, SIZE).mapToDouble(i -> 1 / (1 + (i + 0.5) / SIZE)).toArray();
  private static final double[] LOGS =
      IntStream.range(0, SIZE).mapToDouble(i -> -StrictMath.log(INVERSES[i])).toArray();

  private PortableMath() {}

  /** The value to about seven digits, which hides the last bits that a change of unit moves. */
  public static double rounded(double value) {
    long bits = Double.doubleToLongBits(value);
    return Double.longBitsToDouble((bits + LAST_KEPT_BIT / 2) & -LAST_KEPT_BIT);
  }

  /** e^x, with a relative error under 1e-15 (1 + |x|). */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double rounded = x * (SIZE / LN_2) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double z = x - (rounded - ROUNDER) * (LN_2 / SIZE);
    double twos = Double.longBitsToDouble(ONE + ((long) (steps >> BITS) << MANTISSA_BITS));
    return POWERS[steps & (SIZE - 1)] * twos * expNearZero(z);
  }

  private static double expNearZero(double z) {
    double square = z * z;
    return 1 + z + square * (0.5 + z * (1.0 / 6) + square * (1.0 / 24));
  }

  /** ln x, with an absolute error under 1e-15 (1 + |ln x|). */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long twos = (bits - ONE) >> MANTISSA_BITS;
    int i = (int) (bits >> (MANTISSA_BITS - BITS)) & (SIZE - 1);
    double z = Double.longBitsToDouble(bits - (twos << MANTISSA_BITS)) * INVERSES[i] - 1;
    return (int) twos * LN_2 + LOGS[i] + log1pNearZero(z);
  }

  private static double log1pNearZero(double z) {
    double square = z * z;
    return z + square * (z * (1.0 / 3) - 0.5 + square * (z * 0.2 - 0.25));
  }
}
