package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.StatusMethod;
import java.util.List;
import java.util.stream.Stream;

/**
 * The methods that the ensemble consults beside {@code mprm}, whose coefficients are in the model.
 *
 * @param always fast enough to run on every stock
 * @param whenAsked consulted only if the user asks for them too
 */
public record Members(List<StatusMethod> always, List<StatusMethod> whenAsked) {
  public Members {
    always = List.copyOf(always);
    whenAsked = List.copyOf(whenAsked);
  }

  /** The members for one stock, in the order in which their weights are fitted. */
  List<StatusMethod> consulted(Mprm mprm, FitContext context) {
    return Stream.of(Stream.of(mprm), always.stream(), whenAsked.stream().filter(context::isAsked))
        .<StatusMethod>flatMap(methods -> methods)
        .toList();
  }
}
