package io.catchflow.models.status;

import java.util.List;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/** What a method made of a stock: an estimate, or the reason for none. */
public sealed interface Outcome {
  /** Why a method gave no estimate. */
  enum Reason {
    NO_LANDINGS,
    TOO_SHORT,
    TOO_MANY_GAPS,
    INVALID_PRIOR,
    NO_VIABLE_DRAWS,
    NOT_CONVERGED,
    /** The stock has no series of the kind that the method reads, or too little of one. */
    NO_SERIES,
    /** The optimum lies on a bound of the search, so the data do not settle it. */
    ON_BOUND,
    /** The data show no density dependence, so there is no Bmsy. */
    NOT_ESTIMABLE,
    /** The method broke: a defect, not a property of the data. */
    FAILED,
    /** The fit describes a stock that cannot exist, such as one far above its carrying capacity. */
    IMPLAUSIBLE
  }

  /**
   * An answer.
   *
   * @param years ascending, and ending with the last year of the catch series, or with a later year
   *     of which the method has other evidence
   * @param parameters by name: {@code r} per year, {@code k} and {@code msy} in tonnes
   * @param diagnostics by name, such as {@code effective_sample_size}
   * @param basis what the last year's status rests on
   */
  record Estimate(
      List<YearStatus> years,
      Map<String, Summary> parameters,
      List<PriorUsed> priors,
      Map<String, Double> diagnostics,
      List<Caveat> caveats,
      Basis basis)
      implements Outcome {
    public Estimate {
      if (years.isEmpty()) {
        throw new IllegalArgumentException("an estimate needs at least one year");
      }
      years = List.copyOf(years);
      parameters = Map.copyOf(parameters);
      priors = List.copyOf(priors);
      diagnostics = Map.copyOf(diagnostics);
      caveats = List.copyOf(caveats);
    }

    /** An answer from catch alone, with nothing more to say of what drove it. */
    public Estimate(
        List<YearStatus> years,
        Map<String, Summary> parameters,
        List<PriorUsed> priors,
        Map<String, Double> diagnostics,
        List<Caveat> caveats) {
      this(years, parameters, priors, diagnostics, caveats, Basis.CATCH_ALONE);
    }

    public YearStatus last() {
      return years.get(years.size() - 1);
    }
  }

  /**
   * No answer.
   *
   * @param message what is wrong, with the numbers, and what to try next
   * @param parameters whatever could be estimated all the same
   */
  record NoEstimate(Reason reason, String message, Map<String, Summary> parameters)
      implements Outcome {
    public NoEstimate {
      parameters = Map.copyOf(parameters);
    }

    public NoEstimate(Reason reason, String message) {
      this(reason, message, Map.of());
    }

    /** What stands for a method that threw. */
    @ApiStatus.Internal
    public static NoEstimate failure(RuntimeException e) {
      return new NoEstimate(Reason.FAILED, "The method failed; please report this: " + e);
    }
  }
}
