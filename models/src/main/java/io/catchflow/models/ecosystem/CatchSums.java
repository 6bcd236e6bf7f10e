package io.catchflow.models.ecosystem;

import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.Rank;
import io.catchflow.models.taxa.TaxonTable;
import io.catchflow.models.taxa.TrophicPlace;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sums over stocks, from which every indicator of the catch follows. Those of areas add up. */
public final class CatchSums {
  /** With more of the catch than this unassigned, its split among the nodes would be a guess. */
  public static final double MAX_UNASSIGNED = 0.25;

  private static final double UPPER_LEVEL = 3.5;

  // The names are stored, so they must not change.
  private static final String WEIGHT_ALL = "weight_all";
  private static final String LEVEL_ALL = "level_all";
  private static final String WEIGHT_UPPER = "weight_upper";
  private static final String LEVEL_UPPER = "level_upper";
  private static final String ESTIMATED = "weight_estimated";
  private static final String ASSUMED_DISCARDS = "assumed_discards";
  private static final String SHARED_OUT = "shared_out";

  /** Joined once, since they are needed for every year of every stock. */
  private record Names(String landed, String discarded, String unraised) {
    static Names of(CatchGroup group) {
      String label = group.label();
      return new Names("landed_" + label, "discarded_" + label, "unraised_" + label);
    }
  }

  private static final Map<CatchGroup, Names> NAMES = new EnumMap<>(CatchGroup.class);
  private static final Map<Rank, String> RANK_NAMES =
      Arrays.stream(Rank.values())
          .collect(Collectors.toMap(r -> r, r -> "rank_" + r.name().toLowerCase(Locale.ROOT)));

  static {
    Arrays.stream(CatchGroup.values()).forEach(group -> NAMES.put(group, Names.of(group)));
  }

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
   * Adds a stock's year. Amounts are in tonnes. Plants enter no mean of trophic levels.
   *
   * @param unraised the part of {@code landed} whose discards are not on record
   */
  public void add(TrophicPlace place, Rank rank, double landed, double discarded, double unraised) {
    Names names = names(place.group());
    add(names.landed(), landed);
    add(names.discarded(), discarded);
    add(names.unraised(), unraised);
    add(Objects.requireNonNull(RANK_NAMES.get(rank)), landed);
    Double level = place.trophicLevel();
    if (level != null && place.group() != CatchGroup.PLANTS) {
      add(WEIGHT_ALL, landed);
      add(LEVEL_ALL, landed * level);
      add(ESTIMATED, place.estimated() ? landed : 0);
      if (level > UPPER_LEVEL) {
        add(WEIGHT_UPPER, landed);
        add(LEVEL_UPPER, landed * level);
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
    return total(Names::unraised) > 0;
  }

  /**
   * The sums with catch = landings / (1 - rate) wherever discards are not on record.
   *
   * @param discardRate discards over catch, from 0 to under 1
   */
  public CatchSums raised(double discardRate) {
    CatchSums raised = of(sums);
    for (Names names : NAMES.values()) {
      double discards = get(names.unraised()) * discardRate / (1 - discardRate);
      raised.add(names.discarded(), discards);
      raised.add(ASSUMED_DISCARDS, discards);
      raised.sums.remove(names.unraised());
    }
    return raised;
  }

  /** The sums without the catch of one group, for the ratios alone. */
  public CatchSums without(CatchGroup group) {
    CatchSums rest = of(sums);
    rest.sums.remove(names(group).landed());
    rest.sums.remove(names(group).discarded());
    return rest;
  }

  /** The sums of one area, with its unidentified fish at the nodes that they most likely are. */
  public CatchSums withFishSharedOut() {
    Names mixed = names(CatchGroup.MIXED_FISH);
    CatchSums shared = without(CatchGroup.MIXED_FISH);
    shared.add(SHARED_OUT, get(mixed.landed()));
    sharesOf(CatchGroup.MIXED_FISH)
        .forEach(
            (node, share) -> {
              Names names = names(CatchGroup.of(node));
              shared.add(names.landed(), share * get(mixed.landed()));
              shared.add(names.discarded(), share * get(mixed.discarded()));
            });
    return shared;
  }

  /**
   * The part of a group's catch that each node is expected to bear. Unassigned catch is shared as
   * the world's is. Unidentified fish are shared as the area's other fish are, with the world's
   * shares standing in for the unidentified part itself.
   */
  Map<Node, Double> sharesOf(CatchGroup group) {
    Map<Node, Double> shares = new EnumMap<>(Node.class);
    TaxonTable world = TaxonTable.shipped();
    switch (group) {
      case PLANTS -> {}
      case OCEANIC -> shares.put(Node.PISCIVORE, 1.0);
      case UNASSIGNED -> NodeSet.ALL.nodes().forEach(n -> shares.put(n, world.catchShare(n)));
      case MIXED_FISH -> {
        double mixed = Math.max(caughtTonnes(group), 1e-9) / (1 - world.catchShare(Node.BENTHOS));
        for (Node node : NodeSet.FISH.nodes()) {
          shares.put(node, caughtTonnes(CatchGroup.of(node)) + mixed * world.catchShare(node));
        }
      }
      default -> shares.put(Node.valueOf(group.name()), 1.0);
    }
    double sum = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    shares.replaceAll((node, weight) -> weight / sum);
    return shares;
  }

  public double landedTonnes() {
    return total(Names::landed);
  }

  public double caughtTonnes(CatchGroup group) {
    return get(names(group).landed()) + get(names(group).discarded());
  }

  /** The share of the catch of animals that has no node; zero if there is no such catch. */
  public double unassignedShare() {
    CatchSums animals = without(CatchGroup.PLANTS);
    double unassigned = caughtTonnes(CatchGroup.UNASSIGNED);
    return unassigned == 0
        ? 0
        : unassigned / (animals.total(Names::landed) + animals.total(Names::discarded));
  }

  /**
   * The indicators by name, of sums {@link #withFishSharedOut}. A mean or a share of no landings is
   * left out.
   *
   * @param dominantTonnes the landings of the largest taxon, for Berger and Parker's index
   */
  public Map<String, Double> indicators(double dominantTonnes) {
    double landed = landedTonnes();
    double ofAnimals = without(CatchGroup.PLANTS).landedTonnes();
    Map<String, Double> values = new TreeMap<>();
    values.put("landings", landed);
    values.put("discards", total(Names::discarded));
    values.put("discards_assumed", get(ASSUMED_DISCARDS));
    values.put("catch", landed + total(Names::discarded));
    for (CatchGroup group : CatchGroup.values()) {
      if (group != CatchGroup.MIXED_FISH && (group != CatchGroup.PLANTS || landed > ofAnimals)) {
        String label = (group == CatchGroup.OCEANIC ? CatchGroup.PISCIVORE : group).label();
        values.merge("landings_" + label, get(names(group).landed()), Double::sum);
        values.merge("catch_" + label, caughtTonnes(group), Double::sum);
      }
    }
    values.put("mean_trophic_level", get(LEVEL_ALL) / get(WEIGHT_ALL));
    values.put("mean_trophic_level_upper", get(LEVEL_UPPER) / get(WEIGHT_UPPER));
    values.put("share_with_trophic_level", Math.min(1, get(WEIGHT_ALL) / ofAnimals));
    values.put("share_with_estimated_level", Math.min(1, get(ESTIMATED) / ofAnimals));
    values.put("share_unidentified_fish", Math.min(1, get(SHARED_OUT) / landed));
    values.put("dominance", Math.min(1, dominantTonnes / landed));
    RANK_NAMES
        .values()
        .forEach(rank -> values.put("share_" + rank, Math.min(1, get(rank) / landed)));
    values.values().removeIf(value -> !Double.isFinite(value));
    return values;
  }

  private double total(Function<Names, String> name) {
    return NAMES.values().stream().map(name).mapToDouble(this::get).sum();
  }

  private double get(String name) {
    return sums.getOrDefault(name, 0.0);
  }

  private static Names names(CatchGroup group) {
    return Objects.requireNonNull(NAMES.get(group));
  }
}
