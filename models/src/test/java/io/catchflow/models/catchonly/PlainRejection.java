package io.catchflow.models.catchonly;

import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.stock.Range;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Catch-MSY as published, in tonnes: draw from the prior, and keep what is viable. */
final class PlainRejection {
  record Kept(double r, double k, double bbmsy, double ffmsy) {}

  final List<Kept> kept = new ArrayList<>();
  long tried;

  /** Samples under the priors that the estimate says it used. */
  PlainRejection(Stock stock, Estimate estimate, double processSd, int wanted) {
    var priors =
        estimate.priors().stream().collect(Collectors.toMap(PriorUsed::name, PriorUsed::range));
    var random = new Random(7);
    while (kept.size() < wanted) {
      tried++;
      attempt(stock, priors, processSd, random);
    }
  }

  private void attempt(Stock stock, Map<String, Range> priors, double sd, Random random) {
    var rs = priors.get("r");
    var ks = priors.get("k");
    double r = Math.exp(random.nextDouble(Math.log(rs.min()), Math.log(rs.max())));
    double k = Math.exp(random.nextDouble(Math.log(ks.min()), Math.log(ks.max())));
    double biomass = k * random.nextDouble(priors.get("start").min(), priors.get("start").max());
    double last = 0;
    var catches = stock.catches();
    for (int t = 0; t < catches.length(); t++) {
      if (Integer.valueOf(catches.firstYear() + t).equals(stock.priors().midYear())
          && !priors.get("mid").contains(biomass / k)) {
        return;
      }
      last = biomass;
      biomass += r * biomass * (1 - biomass / k) - catches.tonnes(t);
      biomass *= sd > 0 ? Math.exp(sd * random.nextGaussian()) : 1;
      if (biomass <= 0 || biomass > k) {
        return;
      }
    }
    if (priors.get("final").contains(biomass / k)) {
      kept.add(
          new Kept(r, k, last / (k / 2), catches.tonnes(catches.length() - 1) / last / (r / 2)));
    }
  }
}
