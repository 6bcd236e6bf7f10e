package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.MsySums;
import io.catchflow.models.ecosystem.ProductionPotential;
import io.catchflow.models.taxa.CatchGroup;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.ShelfPart;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.EcosystemInput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The ecosystem stage: an area's or a roll-up's year becomes its status. Safe for any number of
 * threads.
 */
public final class EcosystemStage {
  /** The flag of a year whose catch is more likely over its limit than under. */
  public static final String LIKELY_OVER_LIMIT = "likely_over_limit";

  /** The flag of a year whose stocks' MSY is more likely over the potential yield than under. */
  public static final String MSY_OVER_YIELD = "msy_over_yield";

  /** The flag of a year whose production is a shipped mean. */
  public static final String TYPICAL_PRODUCTION = "typical_production";

  private static final Wire<EcosystemInput> WIRE = Wire.of(EcosystemInput.class);

  private record Prepared(EcosystemRecipe recipe, FoodWebs webs, ProductionPotential potential) {}

  /** Every area shares the efficiencies' draws, so those of the last recipe are kept. */
  private @Nullable Prepared prepared;

  /** This version's recipe, with every setting at its default. */
  public static EcosystemRecipe.Builder recipe() {
    return EcosystemRecipe.newBuilder().setVersion(ProductionPotential.VERSION);
  }

  public EcosystemStatus assess(EcosystemInput input, Instant now) {
    List<Member> members = input.getMembers().stream().map(Member::new).toList();
    boolean alone = input.getScope() == EcosystemScope.AREA;
    List<Member> producing =
        members.stream().filter(alone ? Member::hasTonnes : Member::hasWholeYear).toList();
    List<Member> fished = members.stream().filter(Member::hasCatch).toList();
    List<Member> compared = members.stream().filter(Member::hasBoth).toList();
    Coverage coverage =
        new Coverage(input.getAreas(), producing.size(), fished.size(), compared.size());

    Map<String, Quantiles> quantities = new TreeMap<>();
    EcosystemFlags flags = new EcosystemFlags(quantities);
    if (!fished.isEmpty()) {
      addCatch(fished, input.getDominantTonnes(), quantities);
    }
    if (!producing.isEmpty()) {
      addProduction(input, producing, quantities);
    }
    addMsy(compared.isEmpty() ? fished : compared, quantities);
    flags.onLimits();
    flags.onCatch(members);
    if (!producing.isEmpty()) {
      flags.onShippedMeans(producing, alone);
      flags.onProduction(producing, input.getRecipe(), prepare(input.getRecipe()).webs());
    }
    flags.onCoverage(coverage, input.getNestedAreas());

    Map<EcosystemReason, String> reasons = Shortfalls.of(input, members);
    EcosystemStatus.Builder status =
        EcosystemStatus.newBuilder()
            .setScope(input.getScope())
            .setDivision(input.getDivision())
            .setArea(input.getArea())
            .setYear(input.getYear())
            .setRevision(input.getRevision())
            .setEcotype(input.getScope() == EcosystemScope.ECOTYPE ? input.getArea() : null)
            .setCoverage(coverage)
            .setProvisional(members.stream().anyMatch(member -> member.input().getProvisional()))
            .setReason(reasons.keySet().stream().findFirst().orElse(null))
            .setDetail(String.join(" ", reasons.values()))
            .setDominantTaxon(input.getDominantTaxon())
            .setInputHash(hash(input))
            .setRecipe(input.getRecipe())
            .setAssessedAt(now);
    if (alone && !members.isEmpty()) {
      Member area = members.get(0);
      status
          .setName(area.name())
          .setEcotype(area.ecotype().isEmpty() ? null : area.ecotype())
          .setProduction(area.input().getProduction());
      flags.addAll(area.own().getFlags());
      area.carbonGM2().ifPresent(total -> put(quantities, "carbon_g_m2", total));
    }
    return status.setQuantities(quantities).setFlags(flags.list()).build();
  }

  private static void addCatch(
      List<Member> fished, double dominantTonnes, Map<String, Quantiles> quantities) {
    CatchSums caught = new CatchSums();
    fished.forEach(member -> caught.add(member.caught().withFishSharedOut()));
    caught.indicators(dominantTonnes).forEach((name, value) -> put(quantities, name, value));
    List<Member> sized = fished.stream().filter(it -> it.surfaceKm2().isPresent()).toList();
    put(
        quantities,
        "landings_per_km2",
        sum(sized, it -> it.caught().landedTonnes())
            / sum(sized, it -> it.surfaceKm2().orElseThrow()));
  }

  private void addProduction(
      EcosystemInput input, List<Member> producing, Map<String, Quantiles> quantities) {
    EcosystemRecipe recipe = input.getRecipe();
    prepare(recipe)
        .potential()
        .estimate(input.getYear(), producing.stream().map(member -> member.sea(recipe)).toList())
        .forEach((name, summary) -> quantities.put(name, StocksMsy.quantiles(summary)));
    List<ShelfPart> shelves =
        producing.stream().map(member -> member.own().getShelf()).filter(Objects::nonNull).toList();
    if (shelves.size() == producing.size()) {
      put(
          quantities,
          "primary_production_shelf",
          sum(shelves, it -> it.getCarbonGM2() * it.getAreaKm2()));
    }
    List<Member> partial = producing.stream().filter(Member::isOfItsEcosystems).toList();
    if (!partial.isEmpty()) {
      put(
          quantities,
          "share_of_surface",
          sum(producing, it -> it.producingKm2().orElseThrow())
              / sum(producing, it -> it.surfaceKm2().orElseThrow()));
      put(
          quantities,
          "oceanic_catch_left_out",
          sum(partial, it -> it.caught().caughtTonnes(CatchGroup.OCEANIC)));
    }
  }

  /** A sum that lacked an area's stocks would be set against all areas' yield, so there is none. */
  private static void addMsy(List<Member> members, Map<String, Quantiles> quantities) {
    if (members.isEmpty() || members.stream().anyMatch(member -> member.msy().isEmpty())) {
      return;
    }
    MsySums msy = new MsySums();
    members.forEach(member -> msy.add(member.msy().orElseThrow()));
    msy.amounts(Shortfalls.unassignedShare(members) <= CatchSums.MAX_UNASSIGNED)
        .forEach((name, summary) -> quantities.put(name, StocksMsy.quantiles(summary)));
    double landed = sum(members, it -> it.caught().landedTonnes());
    put(
        quantities,
        "share_with_msy",
        Math.min(1, sum(members, it -> it.input().getLandedWithMsy()) / landed));
  }

  private synchronized Prepared prepare(EcosystemRecipe recipe) {
    if (prepared == null || !prepared.recipe().equals(recipe)) {
      FoodWebs webs = WebRows.webs(recipe.getFoodWeb());
      prepared =
          new Prepared(
              recipe,
              webs,
              new ProductionPotential(
                  webs, recipe.getSeed(), recipe.getDraws(), recipe.getSubtractCatch()));
    }
    return prepared;
  }

  /** Without the revision, which depends on how the input arrived. */
  private static String hash(EcosystemInput input) {
    return Fingerprints.of(WIRE.encode(EcosystemInput.newBuilder(input).setRevision(0).build()));
  }

  private static <T> double sum(List<T> parts, ToDoubleFunction<T> amount) {
    return parts.stream().mapToDouble(amount).sum();
  }

  /** Adds a quantity without uncertainty, unless it is a share of nothing. */
  private static void put(Map<String, Quantiles> quantities, String name, double value) {
    if (Double.isFinite(value)) {
      quantities.put(name, new Quantiles(value, value, value, value, value, value));
    }
  }
}
