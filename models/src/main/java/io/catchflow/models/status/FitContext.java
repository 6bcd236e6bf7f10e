package io.catchflow.models.status;

import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.stock.Stock;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jetbrains.annotations.ApiStatus;

/** The settings and randomness of one stock's fits, and the fits made so far. */
public final class FitContext {
  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final String stockId;
  private final long seed;
  private final ClassLimits limits;
  private final Map<String, Double> options;
  private final Set<String> asked;
  private final Map<Fit, Supplier<Outcome>> fits = new HashMap<>();

  private record Fit(StatusMethod method, Stock stock) {}

  /** Creates the context of one stock, for which no slow method is asked. */
  public FitContext(String stockId, long seed, ClassLimits limits, Map<String, Double> options) {
    this(stockId, seed, limits, options, List.of());
  }

  /**
   * Creates the context of one stock.
   *
   * @param stockId used only to give each stock its own random numbers
   * @param options values by {@link MethodOption#key}; an absent option takes its default
   * @param asked the names of the methods that the user wants run
   */
  public FitContext(
      String stockId,
      long seed,
      ClassLimits limits,
      Map<String, Double> options,
      Collection<String> asked) {
    this.asked = Set.copyOf(asked);
    this.stockId = stockId;
    this.seed = seed;
    this.limits = limits;
    this.options = Map.copyOf(options);
  }

  @ApiStatus.Internal
  public boolean isAsked(StatusMethod method) {
    return asked.contains(method.name());
  }

  /**
   * The method's outcome, fitted once however many ask for it. If the method throws, every call
   * throws the same exception.
   */
  public synchronized Outcome outcome(StatusMethod method, Stock stock) {
    Fit fit = new Fit(method, stock);
    // Not computeIfAbsent: a method may ask for its members while it runs.
    Supplier<Outcome> made = fits.get(fit);
    if (made == null) {
      made = attempt(fit);
      fits.put(fit, made);
    }
    return made.get();
  }

  /** Takes an outcome that this very fit had before, in place of making it again. */
  @ApiStatus.Internal
  public synchronized void remember(StatusMethod method, Stock stock, Outcome outcome) {
    fits.put(new Fit(method, stock), () -> outcome);
  }

  /** As {@link #outcome}, with an exception turned into the reason {@code FAILED}. */
  public Outcome outcomeOrFailure(StatusMethod method, Stock stock) {
    try {
      return outcome(method, stock);
    } catch (RuntimeException e) {
      return NoEstimate.failure(e);
    }
  }

  private Supplier<Outcome> attempt(Fit fit) {
    try {
      Outcome outcome = fit.method().estimate(fit.stock(), this);
      return () -> outcome;
    } catch (RuntimeException e) {
      return () -> {
        throw e;
      };
    }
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

  /** A value that has no default, if the recipe gives one. */
  @ApiStatus.Internal
  public Optional<Double> given(String key) {
    return Optional.ofNullable(options.get(key));
  }

  /** The seed of a method for this stock: the 64-bit FNV-1a hash of setting, method and id. */
  public long seedOf(StatusMethod method) {
    return seedOf(method.name());
  }

  private long seedOf(String name) {
    long hash = FNV_OFFSET;
    for (byte b : (seed + "/" + name + "/" + stockId).getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xff)) * FNV_PRIME;
    }
    return hash;
  }

  /** A new generator, started from {@link #seedOf}. */
  @ApiStatus.Internal
  public UniformRandomProvider random(StatusMethod method) {
    return random(method.name());
  }

  /** A new generator for this stock and the named purpose. */
  @ApiStatus.Internal
  public UniformRandomProvider random(String purpose) {
    return RandomSource.XO_SHI_RO_256_PP.create(seedOf(purpose));
  }
}
