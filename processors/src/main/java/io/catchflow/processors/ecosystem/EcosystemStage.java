package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.ProductionPotential;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.ShelfPart;
import io.catchflow.schemas.internal.EcosystemInput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The ecosystem stage: an area's or a roll-up's year becomes its status. Safe for any number of
 * threads.
 */
public final class EcosystemStage {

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
    Coverage coverage =
        new Coverage(
            input.getAreas(),
            producing.size(),
            fished.size(),
            (int) members.stream().filter(Member::hasBoth).count());

    Map<String, Quantiles> quantities = new TreeMap<>();
    EcosystemFlags flags = new EcosystemFlags();
    CatchSums caught = new CatchSums();
    fished.forEach(member -> caught.add(member.caught()));
    flags.onCatch(members, caught);
    if (!fished.isEmpty()) {
      caught
          .indicators(input.getDominantTonnes())
          .forEach((name, value) -> quantities.put(name, exactly(value)));
      landingsPerKm2(fished).ifPresent(value -> quantities.put("landings_per_km2", exactly(value)));
    }
    if (!producing.isEmpty()) {
      addProduction(input, producing, quantities, flags);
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
          .setName(area.area().getName())
          .setEcotype(area.ecotype().isEmpty() ? null : area.ecotype())
          .setProduction(area.input().getProduction());
      flags.addAll(area.production().getFlags());
      Optional.ofNullable(area.production().getCarbonGM2())
          .ifPresent(total -> quantities.put("carbon_g_m2", exactly(total)));
    }
    return status.setQuantities(quantities).setFlags(flags.list()).build();
  }

  private void addProduction(
      EcosystemInput input,
      List<Member> producing,
      Map<String, Quantiles> quantities,
      EcosystemFlags flags) {
    EcosystemRecipe recipe = input.getRecipe();
    Prepared model = prepare(recipe);
    model
        .potential()
        .estimate(input.getYear(), producing.stream().map(member -> member.sea(recipe)).toList())
        .forEach(
            (name, s) ->
                quantities.put(
                    name, new Quantiles(s.q025(), s.q25(), s.q50(), s.q75(), s.q975(), s.mean())));
    flags.onProduction(producing, recipe, model.webs());
    flags.add(
        quantities.keySet().stream()
            .filter(name -> name.startsWith("p_over_limit_"))
            .anyMatch(
                name ->
                    !quantities.containsKey(name.replace("p_over_limit_", "catch_to_production_"))),
        "no_available_production",
        "A node has no available production in some draws, so its ratio is left out.");
    List<ShelfPart> shelves =
        producing.stream()
            .map(member -> member.production().getShelf())
            .filter(Objects::nonNull)
            .toList();
    if (shelves.size() == producing.size()) {
      double tonnes =
          shelves.stream().mapToDouble(shelf -> shelf.getCarbonGM2() * shelf.getAreaKm2()).sum();
      quantities.put("primary_production_shelf", exactly(tonnes));
    }
  }

  /** Over the areas that have a size. */
  private static OptionalDouble landingsPerKm2(List<Member> fished) {
    List<Member> sized = fished.stream().filter(member -> member.km2().isPresent()).toList();
    double km2 = sized.stream().mapToDouble(member -> member.km2().orElseThrow()).sum();
    double tonnes = sized.stream().mapToDouble(member -> member.caught().landedTonnes()).sum();
    return km2 > 0 ? OptionalDouble.of(tonnes / km2) : OptionalDouble.empty();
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
    return Fingerprints.of(EcosystemInput.newBuilder(input).setRevision(0).build());
  }

  private static Quantiles exactly(double value) {
    return new Quantiles(value, value, value, value, value, value);
  }
}
