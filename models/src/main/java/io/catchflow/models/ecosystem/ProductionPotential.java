package io.catchflow.models.ecosystem;

import io.catchflow.models.ecosystem.FoodWeb.Eater;
import io.catchflow.models.ecosystem.FoodWeb.Link;
import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import java.util.ArrayList;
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
 * year. So does the way in which a catch of several nodes divides among them. Safe for any number
 * of threads.
 */
public final class ProductionPotential {
  /** Changes whenever the same input would give another answer. */
  public static final String VERSION = "2";

  /** Assumed. A node that is expected to bear half of a mixed catch bears 9% to 91% of it. */
  private static final double MIX_CONCENTRATION = 4;

  private final FoodWebs webs;
  private final int draws;
  private final boolean subtractCatch;
  private final Deviates deviates;
  private final double[] whole;
  private final Map<Link, double[]> efficiencies = new ConcurrentHashMap<>();
  private final Map<FoodWeb, Map<Link, double[]>> transfers = new ConcurrentHashMap<>();

  public ProductionPotential(FoodWebs webs, long seed, int draws, boolean subtractCatch) {
    this.webs = webs;
    this.draws = draws;
    this.subtractCatch = subtractCatch;
    this.deviates = new Deviates(seed, draws);
    this.whole = deviates.column(d -> 1);
  }

  /**
   * The quantities of some seas together, by name. The ratios are those of the seas with a catch.
   *
   * @param seas at least one, and none that overlaps another
   */
  public Map<String, Summary> estimate(int year, List<Sea> seas) {
    Yields all = new Yields(draws);
    Yields fished = new Yields(draws);
    NodeDraws caught = new NodeDraws(draws);
    CatchSums sums = new CatchSums();
    List<Sea> compared = new ArrayList<>();
    for (Sea sea : seas) {
      NodeDraws taken = catchOf(sea);
      Yields own = yields(year, sea, taken);
      all.add(own);
      if (sea.caught() != null) {
        fished.add(own);
        caught.add(taken);
        sums.add(sea.caught());
        compared.add(sea);
      }
    }
    Map<String, Summary> quantities = all.amounts();
    if (!compared.isEmpty()) {
      boolean byNode = sums.unassignedShare() <= CatchSums.MAX_UNASSIGNED;
      quantities.putAll(fished.ratios(caught, byNode));
      if (compared.stream().allMatch(sea -> sea.msy() != null)) {
        quantities.putAll(fished.msyRatios(msyOf(compared), byNode));
      }
    }
    return quantities;
  }

  /** Each node's catch, with its part of the groups that span several. */
  private NodeDraws catchOf(Sea sea) {
    NodeDraws taken = new NodeDraws(draws);
    CatchSums caught = Objects.requireNonNullElseGet(sea.caught(), CatchSums::new);
    for (CatchGroup group : CatchGroup.values()) {
      double tonnes = caught.caughtTonnes(group);
      Map<Node, Double> shares = tonnes > 0 ? caught.sharesOf(group) : Map.of();
      double[] weights =
          shares.values().stream().mapToDouble(it -> MIX_CONCENTRATION * it).toArray();
      double[][] drawn =
          shares.size() > 1
              ? deviates.dirichlet(group.label() + "/" + sea.id(), weights)
              : new double[][] {whole};
      int part = 0;
      for (Node node : shares.keySet()) {
        taken.add(node, drawn[part++], tonnes);
      }
    }
    return taken;
  }

  private NodeDraws msyOf(List<Sea> seas) {
    MsySums sums = new MsySums();
    seas.forEach(sea -> sums.add(Objects.requireNonNull(sea.msy())));
    NodeDraws msy = new NodeDraws(draws);
    for (Node node : Node.values()) {
      msy.add(node, deviates.quantiles("msy", sums.at(node)), 1);
    }
    return msy;
  }

  private Yields yields(int year, Sea sea, NodeDraws taken) {
    FoodWeb web = webs.of(sea.ecotype());
    Map<Link, double[]> transfer = transfers.computeIfAbsent(web, this::transfersOf);
    String when = sea.typical() ? "typical" : String.valueOf(year);
    double[] factors = deviates.factors("production/" + when + "/" + sea.id(), sea.cv());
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
        if (subtractCatch) {
          double[] tonnes = taken.of(node);
          passedOn.put(eater.name(), deviates.column(d -> Math.max(0, production[d] - tonnes[d])));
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
    NodeDraws.addTo(product, values, factor);
    return product;
  }
}
