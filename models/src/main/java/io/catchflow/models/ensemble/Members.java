package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.StatusMethod;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The methods that the ensemble consults beside {@code mprm}, whose coefficients are in the model.
 *
 * @param always fast enough to run on every stock
 * @param whenAsked consulted only if the user asks for them too
 * @param production the one member for a stock with an index or a biomass series, if there is one
 */
public record Members(
    List<StatusMethod> always, List<StatusMethod> whenAsked, @Nullable StatusMethod production) {
  public Members {
    always = List.copyOf(always);
    whenAsked = List.copyOf(whenAsked);
  }

  /** Members without a production model. */
  Members(List<StatusMethod> always, List<StatusMethod> whenAsked) {
    this(always, whenAsked, null);
  }

  /** The members for a stock without a series, in the order in which their weights are fitted. */
  List<StatusMethod> consulted(Mprm mprm, FitContext context) {
    return all(mprm).stream().filter(m -> !whenAsked.contains(m) || context.isAsked(m)).toList();
  }

  /** The same, asked for or not. */
  List<StatusMethod> all(Mprm mprm) {
    return Stream.of(Stream.of(mprm), always.stream(), whenAsked.stream())
        .<StatusMethod>flatMap(methods -> methods)
        .toList();
  }
}
