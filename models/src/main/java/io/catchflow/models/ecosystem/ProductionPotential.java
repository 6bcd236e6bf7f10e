package io.catchflow.models.ecosystem;

import io.catchflow.models.ecosystem.FoodWeb.Eater;
import io.catchflow.models.ecosystem.FoodWeb.Link;
import io.catchflow.models.status.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Production through the food web, by Monte Carlo: P_i = (sum_j T_ij s_ij (P_j - C_j) + A_i) (1 -
 * L_i).
 *
 * <p>T is a link's efficiency, s its share of the source, A an import and L a fractional loss. The
 * catch C is zero unless it is to be subtracted. FAO Circular 1086, equations 23 and 32.
 *
 * <p>An efficiency is one unknown for all areas whose webs give it the same distribution, so its
 * error does not average out in a sum of areas. Primary production varies independently by area and
 * year. Safe for any number of threads.
 */
public final class ProductionPotential {
  /** Changes whenever the same input would give another answer. */
  public static final String VERSION = "1";

  private final FoodWebs webs;
  private final int draws;
  private final boolean subtractCatch;
  private final Deviates deviates;
  private final Map<Link, double[]> efficiencies = new ConcurrentHashMap<>();
  private final Map<FoodWeb, Map<Link, double[]>> transfers = new ConcurrentHashMap<>();

  public ProductionPotential(FoodWebs webs, long seed, int draws, boolean subtractCatch) {
    this.webs = webs;
    this.draws = draws;
    this.subtractCatch = subtractCatch;
    this.deviates = new Deviates(seed, draws);
  }

  /**
   * The quantities of some seas together, by name. The ratios are those of the seas with a catch.
   *
   * @param seas at least one, and none that overlaps another
   */
  public Map<String, Summary> estimate(int year, List<Sea> seas) {
    Yields all = new Yields(draws);
    Yields fished = new Yields(draws);
    CatchSums caught = new CatchSums();
    for (Sea sea : seas) {
      Yields own = yields(year, sea);
      all.add(own);
      if (sea.caught() != null) {
        fished.add(own);
        caught.add(sea.caught());
      }
    }
    Map<String, Summary> quantities = all.amounts();
    if (seas.stream().anyMatch(sea -> sea.caught() != null)) {
      quantities.putAll(fished.ratios(caught));
    }
    return quantities;
  }

  private Yields yields(int year, Sea sea) {
    FoodWeb web = webs.of(sea.ecotype());
    Map<Link, double[]> transfer = transfers.computeIfAbsent(web, this::transfersOf);
    double[] factors = deviates.factors("production/" + year + "/" + sea.id(), sea.cv());
    double[] carbon = times(factors, sea.carbonTonnes());
    Yields yields = new Yields(draws);
    yields.addPrimary(carbon, sea.microShare());

    Map<String, double[]> passedOn = new HashMap<>();
    passedOn.put(FoodWeb.MICRO, times(carbon, Yields.WET_PER_CARBON * sea.microShare()));
    passedOn.put(FoodWeb.NANO, times(carbon, Yields.WET_PER_CARBON * (1 - sea.microShare())));
    for (Eater eater : web.eaters()) {
      double kept = 1 - eater.loss();
      double[] production = new double[draws];
      Arrays.fill(production, kept * eater.importGM2() * sea.areaKm2());
      for (Link link : eater.links()) {
        double[] rate = Objects.requireNonNull(transfer.get(link));
        double[] source = Objects.requireNonNull(passedOn.get(link.source()));
        for (int d = 0; d < draws; d++) {
          production[d] += kept * rate[d] * source[d];
        }
      }
      passedOn.put(eater.name(), production);
      Node node = Node.named(eater.name()).orElse(null);
      if (node != null) {
        yields.addNode(node, production, eater.harvestable(), sea.microShare());
        if (subtractCatch && sea.caught() != null) {
          double tonnes = sea.caught().caughtTonnes(node);
          passedOn.put(eater.name(), deviates.column(d -> Math.max(0, production[d] - tonnes)));
        }
      }
    }
    return yields;
  }

  /** Each link's efficiency times its share. */
  private Map<Link, double[]> transfersOf(FoodWeb web) {
    Map<Link, double[]> transfer = new HashMap<>();
    for (Eater eater : web.eaters()) {
      for (Link link : eater.links()) {
        double[] share = share(web, link);
        double[] efficiency =
            efficiencies.computeIfAbsent(
                link, it -> deviates.beta("efficiency/" + name(it), it.efficiency()));
        transfer.put(link, deviates.column(d -> share[d] * efficiency[d]));
      }
    }
    return transfer;
  }

  private double[] share(FoodWeb web, Link link) {
    if (link.share() != null) {
      return deviates.uniform("share/" + name(link), link.share().min(), link.share().max());
    }
    double[] rest = deviates.column(d -> 1);
    for (Link other : web.linksFrom(link.source())) {
      if (other.share() != null) {
        double[] taken = share(web, other);
        Arrays.setAll(rest, d -> Math.max(0, rest[d] - taken[d]));
      }
    }
    return rest;
  }

  private static String name(Link link) {
    return link.source() + "/" + link.node();
  }

  private static double[] times(double[] values, double factor) {
    double[] product = new double[values.length];
    Yields.addTo(product, values, factor);
    return product;
  }
}
