package io.catchflow.models.likelihood;

import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Where a search ended.
 *
 * @param converged false if it ran out of steps, or never found a finite value
 */
@SuppressWarnings("ArrayRecordComponent") // A position, which is never changed or compared.
record Minimum(double[] position, double value, boolean converged) {
  /**
   * The reason why this is no estimate, if there is one.
   *
   * @param names of the coordinates, as results name them
   * @param advice what to try next
   */
  Optional<NoEstimate> refusal(Box box, List<String> names, String advice) {
    List<Integer> touched = box.touched(position);
    if (Double.isFinite(value) && !touched.isEmpty()) {
      String limits =
          touched.stream()
              .map(i -> names.get(i) + " at its " + side(box, i) + " limit")
              .distinct()
              .collect(Collectors.joining(" and "));
      return Optional.of(
          new NoEstimate(
              Reason.ON_BOUND,
              "The best fit from every start has %s, so the data do not settle it. %s"
                  .formatted(limits, advice)));
    }
    return converged
        ? Optional.empty()
        : Optional.of(
            new NoEstimate(
                Reason.NOT_CONVERGED,
                "The search settled on no best fit from any start. " + advice));
  }

  private String side(Box box, int i) {
    return position[i] - box.lower(i) < box.upper(i) - position[i] ? "lower" : "upper";
  }
}
