package io.catchflow.models.taxa;

import io.catchflow.models.taxa.TaxonTable.Kind;
import io.catchflow.models.taxa.TaxonTable.Typical;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a taxon the node and trophic level that its user has not.
 *
 * <p>The level is that of its nearest relatives in a {@link TaxonTable}: its genus, else its
 * family, functional group or ISSCAAP group. For a fish it rises by b ln(L / L0), where L is its
 * length and L0 theirs. {@link NodeRule} then gives the node.
 */
public record TaxonRule(TaxonTable table) {
  private static final double LOWEST_LEVEL = 2;
  private static final double HIGHEST_LEVEL = 4.6;

  // Round figures for the groups of which no species was learnt from.
  private static final double PLANT_LEVEL = 1;
  private static final double GRAZER_LEVEL = 2.1;
  private static final double KRILL_LEVEL = 2.2;
  private static final double JELLYFISH_LEVEL = 3;
  private static final double MAMMAL_LEVEL = 4;

  /** Rabbitfishes, parrotfishes and surgeonfishes, which would pass for other coastal fish. */
  private static final Pattern GRAZERS =
      Pattern.compile("\\b(sigan(idae|us)|scar(idae|us)|sparisoma|acanthur(idae|us))\\b");

  public static TaxonRule shipped() {
    return new TaxonRule(TaxonTable.shipped());
  }

  public TrophicPlace place(Taxon taxon) {
    Double given = taxon.trophicLevel();
    if (Isscaap.isPlant(taxon.isscaap()) && Node.named(taxon.functionalGroup()).isEmpty()) {
      return new TrophicPlace(
          CatchGroup.PLANTS, null, given == null ? PLANT_LEVEL : given, given == null);
    }
    Optional<Typical> relatives = relatives(taxon);
    int isscaap =
        taxon.isscaap() != 0
            ? taxon.isscaap()
            : relatives.map(Typical::isscaap).orElseGet(() -> Isscaap.suggestedBy(taxon));
    Optional<Typical> typical = relatives.or(() -> widerGroup(taxon, isscaap));
    Double level = given != null ? given : estimate(taxon, isscaap, typical.orElse(null));
    boolean openWater =
        taxon.habitat().isEmpty()
            ? typical.filter(it -> it.openWater() > 0.5).isPresent()
            : NodeRule.isOpenWater(taxon.habitat());

    Optional<Node> byGroup = NodeRule.ofFunctionalGroup(taxon.functionalGroup(), level);
    Node node =
        byGroup
            .or(() -> Optional.of(Node.PLANKTIVORE).filter(it -> Isscaap.isJellyfish(taxon)))
            .or(() -> NodeRule.ofIsscaap(isscaap, level, openWater))
            .orElse(null);
    boolean described = byGroup.isPresent() || given != null || !taxon.habitat().isEmpty();
    return new TrophicPlace(
        group(taxon, isscaap, node, described), node, level, given == null && level != null);
  }

  private static CatchGroup group(
      Taxon taxon, int isscaap, @Nullable Node node, boolean described) {
    if (node == null) {
      return CatchGroup.UNASSIGNED;
    }
    if (isscaap == Isscaap.UNIDENTIFIED_FISH && !described) {
      return CatchGroup.MIXED_FISH;
    }
    return isscaap == Isscaap.TUNAS && node == Node.PISCIVORE && Isscaap.isOceanic(taxon)
        ? CatchGroup.OCEANIC
        : CatchGroup.of(node);
  }

  private Optional<Typical> relatives(Taxon taxon) {
    return table
        .find(Kind.GENUS, taxon.genus(), taxon.isscaap())
        .or(() -> table.find(Kind.FAMILY, taxon.family(), taxon.isscaap()))
        .or(() -> table.find(Kind.FAMILY, taxon.genus(), taxon.isscaap()));
  }

  private Optional<Typical> widerGroup(Taxon taxon, int isscaap) {
    String group = taxon.functionalGroup();
    return table
        .find(Kind.FUNCTIONAL_GROUP, group, 0)
        .or(() -> isscaap == 0 ? Optional.empty() : table.find(Kind.ISSCAAP, "", isscaap))
        .or(() -> Node.named(group).flatMap(node -> table.find(Kind.ALL, node.label(), 0)))
        .or(
            () ->
                NodeRule.ofFunctionalGroup(group, LOWEST_LEVEL)
                    .or(() -> NodeRule.ofIsscaap(isscaap, LOWEST_LEVEL, false))
                    .map(node -> node == Node.BENTHOS ? node.label() : TaxonTable.FISH)
                    .flatMap(name -> table.find(Kind.ALL, name, 0)));
  }

  private @Nullable Double estimate(Taxon taxon, int isscaap, @Nullable Typical typical) {
    if (isscaap == Isscaap.KRILL || taxon.functionalGroup().contains("krill")) {
      return KRILL_LEVEL;
    }
    if (Isscaap.isJellyfish(taxon)) {
      return JELLYFISH_LEVEL;
    }
    if (Isscaap.isMammal(isscaap)) {
      return MAMMAL_LEVEL;
    }
    if (typical == null) {
      return null;
    }
    if (GRAZERS.matcher(taxon.family() + " " + taxon.genus()).find()) {
      return GRAZER_LEVEL;
    }
    double level = typical.trophicLevel();
    Double length = taxon.lengthCm();
    if (length != null && length > 0 && Isscaap.isFish(isscaap)) {
      level += table.levelPerLogLength() * StrictMath.log(length / typical.lengthCm());
    } else if (typical.name().equals(TaxonTable.FISH)) {
      level = levelOfFishCatch();
    }
    return Math.round(100 * Math.max(LOWEST_LEVEL, Math.min(HIGHEST_LEVEL, level))) / 100.0;
  }

  /** A tonne of fish of no known kind feeds lower than a typical species, as small fish abound. */
  private double levelOfFishCatch() {
    double sum = 0;
    double shares = 0;
    for (Node node : List.of(Node.BENTHIVORE, Node.PLANKTIVORE, Node.PISCIVORE)) {
      double share = table.catchShare(node);
      sum += share * table.find(Kind.ALL, node.label(), 0).map(Typical::trophicLevel).orElse(0.0);
      shares += share;
    }
    return sum / shares;
  }
}
