package io.catchflow.processors.assessment;

import io.catchflow.models.diagnostics.IndexWarnings;
import io.catchflow.models.diagnostics.MsyBound;
import io.catchflow.models.production.CatchRates;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.stock.Stock;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The diagnostics that are cheap enough to run on every stock with an index. */
final class IndexFlags {
  private IndexFlags() {}

  /** What the indices say before any fit. */
  static List<Flag> of(StockInput input) {
    return input.getSeries().isEmpty()
        ? List.of()
        : MethodResults.flags(
            IndexWarnings.of(CatchRates.inPlaceOfEffort(ModelInputs.stock(input)).indices()));
  }

  /** A production model's outcome, with the lower bound on MSY and a flag if it falls short. */
  static Outcome withMsyBound(Stock stock, Outcome outcome) {
    if (!(outcome instanceof Estimate fit)) {
      return outcome;
    }
    Map<String, Double> diagnostics = new HashMap<>(fit.diagnostics());
    List<Caveat> caveats = new ArrayList<>(fit.caveats());
    MsyBound.of(stock.catches(), fit)
        .ifPresent(
            bound -> {
              diagnostics.put("msy_lower_bound", bound.boundTonnes());
              bound.warning().ifPresent(caveats::add);
            });
    return new Estimate(
        fit.years(), fit.parameters(), fit.priors(), diagnostics, caveats, fit.basis());
  }

  /** That flag of the first fit which has it, since the headline may rest on such a fit. */
  static List<Flag> msyBelowBound(List<MethodResult> results) {
    return results.stream()
        .flatMap(result -> result.getFlags().stream())
        .filter(flag -> flag.getCode().equals(MsyBound.CODE))
        .limit(1)
        .toList();
  }
}
