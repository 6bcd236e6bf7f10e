package io.catchflow.checks.ecosystems;

import io.catchflow.models.taxa.Isscaap;
import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.NodeRule;
import io.catchflow.models.taxa.TaxonTable;
import io.catchflow.models.taxa.TaxonTable.Kind;
import io.catchflow.models.taxa.TaxonTable.Typical;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * Learns a {@link TaxonTable}: means by ISSCAAP group, family and genus, each shrunk towards the
 * one above it as (sum w x + m) / (sum w + 1).
 *
 * <p>A species' weight w is the fourth root of its landings over the median species'. Large
 * fisheries then count for more, and yet none decides its family.
 */
final class TaxonLearning {
  private final List<Typical> rows = new ArrayList<>();
  private final double medianTonnes;

  private TaxonLearning(List<KnownSpecies> all) {
    medianTonnes =
        all.stream().mapToDouble(KnownSpecies::tonnes).sorted().toArray()[all.size() / 2];
  }

  /** Needs species with landings, among them some fish of known ISSCAAP group. */
  static TaxonTable learn(List<KnownSpecies> all) {
    TaxonLearning learning = new TaxonLearning(all);
    List<KnownSpecies> fish = where(all, it -> Isscaap.isFish(it.taxon().isscaap()));
    Typical anyFish = learning.add(Kind.ALL, TaxonTable.FISH, 0, fish, null);
    Map<Node, Double> shares = new EnumMap<>(Node.class);
    Map<Node, Typical> nodes = new EnumMap<>(Node.class);
    by(all, KnownSpecies::node)
        .forEach(
            (node, species) -> {
              nodes.put(node, learning.add(Kind.ALL, node.label(), 0, species, null));
              shares.put(node, tonnes(species) / tonnes(all));
            });
    by(all, it -> it.taxon().functionalGroup())
        .forEach((group, species) -> learning.add(Kind.FUNCTIONAL_GROUP, group, 0, species, null));
    by(where(all, it -> it.taxon().isscaap() != 0), it -> it.taxon().isscaap())
        .forEach(
            (group, species) ->
                learning.addGroup(
                    group,
                    species,
                    Isscaap.isFish(group) ? anyFish : nodes.get(species.get(0).node())));
    return new TaxonTable(learning.rows, levelPerLogLength(fish), shares);
  }

  private void addGroup(int isscaap, List<KnownSpecies> species, @Nullable Typical above) {
    Typical group = add(Kind.ISSCAAP, "", isscaap, species, above);
    by(where(species, it -> !it.taxon().family().isEmpty()), it -> it.taxon().family())
        .forEach(
            (name, members) -> {
              Typical family = add(Kind.FAMILY, name, isscaap, members, group);
              by(members, it -> it.taxon().genus())
                  .forEach(
                      (genus, congeners) -> add(Kind.GENUS, genus, isscaap, congeners, family));
            });
  }

  private Typical add(
      Kind kind, String name, int isscaap, List<KnownSpecies> species, @Nullable Typical above) {
    List<KnownSpecies> measured = where(species, it -> it.taxon().lengthCm() != null);
    double logLength =
        mean(
            measured,
            TaxonLearning::logLength,
            above == null ? null : StrictMath.log(above.lengthCm()));
    Typical row =
        new Typical(
            kind,
            name,
            isscaap,
            species.size(),
            mean(species, KnownSpecies::level, above == null ? null : above.trophicLevel()),
            StrictMath.exp(logLength),
            mean(
                species,
                it -> NodeRule.isOpenWater(it.taxon().functionalGroup()) ? 1 : 0,
                above == null ? null : above.openWater()));
    rows.add(row);
    return row;
  }

  /** Zero if there is nothing to take the mean of. */
  private double mean(
      List<KnownSpecies> species, ToDoubleFunction<KnownSpecies> value, @Nullable Double above) {
    double sum = Objects.requireNonNullElse(above, 0.0);
    double weights = above == null ? 0 : 1;
    for (KnownSpecies one : species) {
      double weight = StrictMath.pow(one.tonnes() / medianTonnes, 0.25);
      sum += weight * value.applyAsDouble(one);
      weights += weight;
    }
    return weights == 0 ? 0 : sum / weights;
  }

  /** By least squares within families, since the table already holds what sets those apart. */
  private static double levelPerLogLength(List<KnownSpecies> fish) {
    SimpleRegression line = new SimpleRegression(false);
    for (List<KnownSpecies> family :
        by(where(fish, it -> it.taxon().lengthCm() != null), it -> it.taxon().family()).values()) {
      double length = family.stream().mapToDouble(TaxonLearning::logLength).average().orElseThrow();
      double level = family.stream().mapToDouble(KnownSpecies::level).average().orElseThrow();
      family.forEach(it -> line.addData(logLength(it) - length, it.level() - level));
    }
    return Double.isFinite(line.getSlope()) ? line.getSlope() : 0;
  }

  private static double logLength(KnownSpecies species) {
    return StrictMath.log(Objects.requireNonNull(species.taxon().lengthCm()));
  }

  private static double tonnes(List<KnownSpecies> species) {
    return species.stream().mapToDouble(KnownSpecies::tonnes).sum();
  }

  private static List<KnownSpecies> where(List<KnownSpecies> all, Predicate<KnownSpecies> test) {
    return all.stream().filter(test).toList();
  }

  private static <K extends Comparable<K>> Map<K, List<KnownSpecies>> by(
      List<KnownSpecies> all, Function<KnownSpecies, K> key) {
    return all.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }
}
