package io.catchflow.models.ecosystem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums over stocks, from which every indicator of the catch follows. Those of areas add up. */
public final class CatchSums {
  /** What stands for a node in the names of catch that has none. */
  static final String UNASSIGNED = "unassigned";

  private static final double UPPER_LEVEL = 3.5;

  // Each prefix is followed by a node or a rank. The names are stored, so they must not change.
  private static final String LANDED = "landed_";
  private static final String DISCARDED = "discarded_";
  private static final String UNRAISED = "unraised_";
  private static final String RANK = "rank_";
  private static final String WEIGHT = "weight_";
  private static final String LEVEL = "level_";
  private static final String ALL = "all";
  private static final String UPPER = "upper";

  private static final List<String> GROUPS =
      Stream.concat(Arrays.stream(Node.values()).map(Node::label), Stream.of(UNASSIGNED)).toList();

  /** Joined once, since they are needed for every year of every stock. */
  private record Names(String landed, String discarded, String unraised) {
    static Names of(String group) {
      return new Names(LANDED + group, DISCARDED + group, UNRAISED + group);
    }
  }

  private static final Names WITHOUT_NODE = Names.of(UNASSIGNED);
  private static final Map<Node, Names> NODE_NAMES =
      Arrays.stream(Node.values()).collect(Collectors.toMap(n -> n, n -> Names.of(n.label())));
  private static final Map<Rank, String> RANK_NAMES =
      Arrays.stream(Rank.values()).collect(Collectors.toMap(r -> r, r -> RANK + label(r)));

  private final Map<String, Double> sums = new HashMap<>();

  /** Takes up what {@link #byName} gave. */
  public static CatchSums of(Map<String, Double> byName) {
    CatchSums all = new CatchSums();
    all.sums.putAll(byName);
    return all;
  }

  /** The sums that are not zero. */
  public SortedMap<String, Double> byName() {
    return new TreeMap<>(sums);
  }

  /**
   * Adds a stock's year. Amounts are in tonnes.
   *
   * @param unraised the part of {@code landed} whose discards are not on record
   */
  public void add(
      @Nullable Node node,
      Rank rank,
      @Nullable Double trophicLevel,
      double landed,
      double discarded,
      double unraised) {
    Names names = node == null ? WITHOUT_NODE : Objects.requireNonNull(NODE_NAMES.get(node));
    add(names.landed(), landed);
    add(names.discarded(), discarded);
    add(names.unraised(), unraised);
    add(Objects.requireNonNull(RANK_NAMES.get(rank)), landed);
    if (trophicLevel != null) {
      add(WEIGHT + ALL, landed);
      add(LEVEL + ALL, landed * trophicLevel);
      if (trophicLevel > UPPER_LEVEL) {
        add(WEIGHT + UPPER, landed);
        add(LEVEL + UPPER, landed * trophicLevel);
      }
    }
  }

  public void add(CatchSums other) {
    other.sums.forEach(this::add);
  }

  private void add(String name, double tonnes) {
    if (tonnes != 0) {
      sums.merge(name, tonnes, Double::sum);
    }
  }

  /** Whether some landings have no discards on record. */
  public boolean lacksDiscards() {
    return total(UNRAISED) > 0;
  }

  /**
   * The sums with catch = landings / (1 - rate) wherever discards are not on record.
   *
   * @param discardRate discards over catch, from 0 to under 1
   */
  public CatchSums raised(double discardRate) {
    CatchSums raised = of(sums);
    for (String group : GROUPS) {
      raised.add(DISCARDED + group, get(UNRAISED + group) * discardRate / (1 - discardRate));
      raised.sums.remove(UNRAISED + group);
    }
    return raised;
  }

  public double landedTonnes() {
    return total(LANDED);
  }

  double caughtTonnes() {
    return total(LANDED) + total(DISCARDED);
  }

  double caughtTonnes(Node node) {
    return caught(node.label());
  }

  public double unassignedTonnes() {
    return caught(UNASSIGNED);
  }

  /**
   * The indicators by name. A mean or a share of no landings is left out.
   *
   * @param dominantTonnes the landings of the largest taxon, for Berger and Parker's index
   */
  public Map<String, Double> indicators(double dominantTonnes) {
    double landed = landedTonnes();
    Map<String, Double> values = new TreeMap<>();
    values.put("landings", landed);
    values.put("discards", total(DISCARDED));
    values.put("catch", caughtTonnes());
    for (String group : GROUPS) {
      values.put("landings_" + group, get(LANDED + group));
      values.put("catch_" + group, caught(group));
    }
    values.put("mean_trophic_level", get(LEVEL + ALL) / get(WEIGHT + ALL));
    values.put("mean_trophic_level_upper", get(LEVEL + UPPER) / get(WEIGHT + UPPER));
    values.put("share_with_trophic_level", Math.min(1, get(WEIGHT + ALL) / landed));
    values.put("dominance", Math.min(1, dominantTonnes / landed));
    for (Rank rank : Rank.values()) {
      values.put("share_rank_" + label(rank), Math.min(1, get(RANK + label(rank)) / landed));
    }
    values.values().removeIf(value -> !Double.isFinite(value));
    return values;
  }

  private double caught(String group) {
    return get(LANDED + group) + get(DISCARDED + group);
  }

  private double total(String prefix) {
    return GROUPS.stream().mapToDouble(group -> get(prefix + group)).sum();
  }

  private double get(String name) {
    return sums.getOrDefault(name, 0.0);
  }

  private static String label(Rank rank) {
    return rank.name().toLowerCase(Locale.ROOT);
  }
}
