package io.catchflow.models.status;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The settings and randomness of one stock's fits. */
public final class FitContext {
  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final String stockId;
  private final long seed;
  private final ClassLimits limits;
  private final Map<String, Double> options;

  /**
   * Creates the context of one stock.
   *
   * @param stockId used only to give each stock its own random numbers
   * @param options values by {@link MethodOption#key}; an absent option takes its default
   */
  public FitContext(String stockId, long seed, ClassLimits limits, Map<String, Double> options) {
    this.stockId = stockId;
    this.seed = seed;
    this.limits = limits;
    this.options = Map.copyOf(options);
  }

  public ClassLimits limits() {
    return limits;
  }

  public double option(MethodOption option) {
    double value = options.getOrDefault(option.key(), option.defaultValue());
    if (!option.accepts(value)) {
      throw new IllegalArgumentException(option.key() + " cannot be " + value);
    }
    return value;
  }

  /** The seed of a method for this stock: the 64-bit FNV-1a hash of setting, method and id. */
  public long seedOf(StatusMethod method) {
    long hash = FNV_OFFSET;
    for (byte b : (seed + "/" + method.name() + "/" + stockId).getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xff)) * FNV_PRIME;
    }
    return hash;
  }

  /** A new generator, started from {@link #seedOf}. */
  public UniformRandomProvider random(StatusMethod method) {
    return RandomSource.XO_SHI_RO_256_PP.create(seedOf(method));
  }
}
