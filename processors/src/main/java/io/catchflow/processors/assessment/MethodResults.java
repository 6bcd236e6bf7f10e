package io.catchflow.processors.assessment;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.Evidence;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.MemberEstimate;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.NoEstimateReason;
import io.catchflow.schemas.PriorRange;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.YearEstimate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** From what the models give to the record that subscribers read. */
final class MethodResults {
  private MethodResults() {}

  static MethodResult of(String method, String version, long seed, Outcome outcome) {
    MethodResult.Builder result =
        MethodResult.newBuilder()
            .setMethod(method)
            .setVersion(version)
            .setSeed(Long.toHexString(seed));
    if (outcome instanceof NoEstimate none) {
      result
          .setReason(NoEstimateReason.valueOf(none.reason().name()))
          .setDetail(none.message())
          .setParameters(parameters(none.parameters()));
    } else if (outcome instanceof Estimate estimate) {

      result
          .setYears(estimate.years().stream().map(MethodResults::year).toList())
          .setDetail(estimate.basis().explanation())
          .setEvidence(Evidence.valueOf(estimate.basis().evidence().name()))
          .setMembers(estimate.basis().members().stream().map(MethodResults::member).toList())
          .setParameters(parameters(estimate.parameters()))
          .setPriors(estimate.priors().stream().map(MethodResults::prior).toList())
          .setDiagnostics(new TreeMap<>(estimate.diagnostics()))
          .setFlags(flags(estimate.caveats()));
    }
    return result.build();
  }

  static List<Flag> flags(List<Caveat> caveats) {
    return caveats.stream()
        .map(caveat -> new Flag(caveat.code(), caveat.message(), List.of()))
        .toList();
  }

  private static Map<String, Quantiles> parameters(Map<String, Summary> summaries) {
    Map<String, Quantiles> parameters = new TreeMap<>();
    summaries.forEach((name, summary) -> parameters.put(name, quantiles(summary)));
    return parameters;
  }

  private static MemberEstimate member(Basis.Member member) {
    MemberEstimate.Builder view =
        MemberEstimate.newBuilder().setMethod(member.method()).setWeight(member.weight());
    if (member.outcome() instanceof NoEstimate none) {
      view.setReason(NoEstimateReason.valueOf(none.reason().name())).setDetail(none.message());
    } else if (member.outcome() instanceof Estimate estimate) {
      view.setBbmsy(quantiles(estimate.last().bbmsy()));
    }
    return view.build();
  }

  private static YearEstimate year(YearStatus year) {
    return new YearEstimate(
        year.year(),
        quantiles(year.bbmsy()),
        year.ffmsy() == null ? null : quantiles(year.ffmsy()),
        new ClassShares(
            year.probabilities().overfished(),
            year.probabilities().maximallySustainablyFished(),
            year.probabilities().underfished()),
        year.overfishing());
  }

  static Quantiles quantiles(Summary s) {
    return new Quantiles(s.q025(), s.q25(), s.q50(), s.q75(), s.q975(), s.mean());
  }

  private static PriorRange prior(PriorUsed prior) {
    return new PriorRange(
        prior.name(),
        prior.distribution(),
        prior.range().min(),
        prior.range().max(),
        prior.source());
  }
}
