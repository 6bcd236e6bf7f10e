package io.catchflow.models.ecosystem;

import io.catchflow.models.status.Summary;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sum of some stocks' MSY at each node, in tonnes a year.
 *
 * <p>The stocks' errors come largely from one model, so they are taken as wholly shared: each
 * quantile of a sum is the sum of that quantile. That gives the widest interval.
 */
public final class MsySums {
  private static final Summary ZERO = new Summary(0, 0, 0, 0, 0, 0);

  private final Map<Node, Summary> sums = new EnumMap<>(Node.class);

  /** The MSY of an area's groups, shared among the nodes as their catch is. */
  public static MsySums of(Map<CatchGroup, Summary> byGroup, CatchSums caught) {
    MsySums all = new MsySums();
    byGroup.forEach(
        (group, msy) ->
            caught.sharesOf(group).forEach((node, share) -> all.add(node, msy.times(share))));
    return all;
  }

  /** The distribution of a sum whose parts rise and fall together. */
  public static Summary plus(Summary a, Summary b) {
    return new Summary(
        a.q025() + b.q025(),
        a.q25() + b.q25(),
        a.q50() + b.q50(),
        a.q75() + b.q75(),
        a.q975() + b.q975(),
        a.mean() + b.mean());
  }

  public void add(MsySums other) {
    other.sums.forEach(this::add);
  }

  private void add(Node node, Summary msy) {
    sums.merge(node, msy, MsySums::plus);
  }

  Summary at(Node node) {
    return sums.getOrDefault(node, ZERO);
  }

  /**
   * The quantities by name.
   *
   * @param byNode false for the whole alone
   */
  public Map<String, Summary> amounts(boolean byNode) {
    Map<String, Summary> amounts = new TreeMap<>();
    for (NodeSet nodes : NodeSet.WITH_MSY) {
      if (byNode || nodes == NodeSet.ALL) {
        amounts.put(
            "stocks_msy_" + nodes.label(),
            nodes.nodes().stream().map(this::at).reduce(ZERO, MsySums::plus));
      }
    }
    return amounts;
  }
}
