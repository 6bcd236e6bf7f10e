package io.catchflow.models.catchonly;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.MethodOption;
import java.util.Optional;

/** The caveat of a sampler that stopped short of the effective draws wanted. */
public final class FewDraws {
  private FewDraws() {}

  /** Present if there are fewer than wanted. Raising {@code remedy} would give more. */
  public static Optional<Caveat> caveat(double effective, int wanted, MethodOption remedy) {
    if (effective >= wanted) {
      return Optional.empty();
    }
    return Optional.of(
        new Caveat(
            "few_effective_draws",
            "The quantiles rest on %s effective draws, of the %s wanted. Raise %s."
                .formatted(Math.min(Math.round(effective), wanted - 1), wanted, remedy.key())));
  }
}
