package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.NodeSet;
import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Quantiles;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a reader of an ecosystem's year should know. In a roll-up, one area is enough for a flag on
 * the input.
 */
final class EcosystemFlags {
  private final Set<Flag> flags = new LinkedHashSet<>();
  private final Map<String, Quantiles> quantities;

  /** Flags the quantities as they stand when each method is called. */
  EcosystemFlags(Map<String, Quantiles> quantities) {
    this.quantities = quantities;
  }

  /** Adds those on the catch and the stocks' MSY against the potential yield. */
  void onLimits() {
    String overfished = likely("p_over_limit_", NodeSet.DECIDING);
    add(
        !overfished.isEmpty(),
        EcosystemStage.LIKELY_OVER_LIMIT,
        "The catch is likely over the potential yield for " + overfished + ".");
    String promised = likely("p_msy_over_yield_", NodeSet.WITH_MSY);
    add(
        !promised.isEmpty(),
        EcosystemStage.MSY_OVER_YIELD,
        "The stocks' MSYs likely add up to more than the potential yield for "
            + promised
            + ". Either they cannot all be taken at once, or the yield is put too low.");
  }

  /** The sets whose probability is over a half, each with it; empty if there is none. */
  private String likely(String probability, List<NodeSet> sets) {
    return sets.stream()
        .filter(nodes -> value(probability + nodes.label()) > 0.5)
        .map(
            nodes ->
                "%s (probability %s)"
                    .formatted(
                        nodes.words(),
                        percent(Math.min(0.999, value(probability + nodes.label())))))
        .collect(Collectors.joining(", and for "));
  }

  void onCatch(List<Member> members) {
    add(
        members.stream().anyMatch(member -> member.input().getProvisional()),
        "provisional_year",
        "Much of the year's catch is yet to be reported, so the catch and its ratios are too low.");
    add(
        members.stream().anyMatch(member -> member.input().getIncomplete()),
        "incomplete_catch",
        "Some of the year's catch is missing or confidential, and is not counted.");
    add(
        members.stream().anyMatch(Member::assumesDiscards),
        "assumed_discard_rate",
        "Without records of discards or a discard_rate, they are taken as "
            + Sea.ASSUMED_DISCARD_RATE
            + " of the catch.");
    add(
        value("catch_unassigned") > 0,
        "unassigned_catch",
        "Nothing is known of the species of "
            + percent(value("catch_unassigned") / value("catch"))
            + " of the catch. A ratio by node counts a part of it, as the world's catch would"
            + " suggest. "
            + Shortfalls.SEND_SPECIES);
    add(
        value("share_unidentified_fish") > 0,
        "unidentified_fish",
        "Unidentified fish are "
            + percent("share_unidentified_fish")
            + " of the landings. They are shared among the nodes much as the other fish are.");
    add(
        value("share_with_estimated_level") > 0,
        "estimated_trophic_level",
        "For "
            + percent("share_with_estimated_level")
            + " of the landings the trophic level is that of related species, and decides some"
            + " nodes. A trophic_level and a functional_group would replace them.");
  }

  /** Adds those on years without production of their own. */
  void onShippedMeans(List<Member> producing, boolean alone) {
    add(
        producing.stream().anyMatch(member -> member.typical().isPresent()),
        EcosystemStage.TYPICAL_PRODUCTION,
        "Primary production is a shipped mean for "
            + ReferenceArea.PERIOD
            + ", not a measurement of this year, so the intervals are wider. A total or grids sent"
            + " to primary-production would replace it.");
    add(
        producing.stream().anyMatch(member -> member.input().getUnlikeTypical()),
        "unlike_own_production",
        "The area's own totals, in other years, differ from the shipped mean by a quarter or more."
            + " Do not read the step between such years as a change in the sea.");
    if (producing.stream().anyMatch(Member::isOfItsEcosystems)) {
      add(true, "shelf_ecosystems_only", ofEcosystems(alone ? ecosystemsIn(producing.get(0)) : ""));
    }
  }

  private String ofEcosystems(String named) {
    String covered =
        value("share_of_surface") < 1
            ? ", which cover " + percent("share_of_surface") + " of the surface"
            : ", over the stated size";
    return "The food web is not one of the open ocean, so an FAO area's production is that of its"
        + " large marine ecosystems"
        + named
        + covered
        + ". Oceanic tunas and billfishes are left out of the ratios. Other catch from beyond those"
        + " ecosystems is counted, which makes the ratios too high.";
  }

  private static String ecosystemsIn(Member area) {
    return area.typical().orElseThrow().ecosystems().stream()
        .map(id -> ReferenceArea.of(id).orElseThrow().name())
        .collect(Collectors.joining(", ", " (", ")"));
  }

  /** Adds those on production, given the members that it is summed over. */
  void onProduction(List<Member> producing, EcosystemRecipe recipe, FoodWebs webs) {
    add(
        recipe.getFoodWeb().isEmpty(),
        "calibrated_food_web",
        "The transfer efficiencies are a calibration to global totals, not measurements of this"
            + " sea.");
    add(
        producing.stream().map(Member::ecotype).anyMatch(webs::passesOver),
        "general_food_web",
        "The food web file has rows for some ecotypes, but none for an area's here.");
    add(
        producing.stream().anyMatch(member -> member.microShare().isEmpty()),
        "assumed_micro_share",
        "Without a micro_share, microplankton is taken as "
            + Sea.ASSUMED_MICRO_SHARE
            + " of primary production.");
    add(
        recipe.getReferenceFrom() != null
            && producing.stream().anyMatch(member -> member.referenceCv().isEmpty()),
        "assumed_production_cv",
        "With under three totals in the reference period, production's CV is taken as "
            + recipe.getProductionCv()
            + ".");
    add(
        quantities.keySet().stream()
            .filter(name -> name.startsWith("p_over_limit_"))
            .map(name -> name.replace("p_over_limit_", "catch_to_production_"))
            .anyMatch(ratio -> !quantities.containsKey(ratio)),
        "no_available_production",
        "A node has no available production in some draws, so its ratio is left out.");
  }

  void onCoverage(Coverage coverage, int nestedAreas) {
    add(
        coverage.getWithBoth() > 0 && coverage.getWithBoth() < coverage.getAreas(),
        "partial_coverage",
        "The ratios cover only the areas that have both catch and production.");
    add(
        nestedAreas > 0,
        "nested_areas",
        "Areas left out, as they lie inside another: " + nestedAreas + ".");
  }

  void addAll(List<Flag> more) {
    flags.addAll(more);
  }

  List<Flag> list() {
    return List.copyOf(flags);
  }

  private void add(boolean applies, String code, String message) {
    if (applies) {
      flags.add(new Flag(code, message, List.of()));
    }
  }

  /** Zero for a quantity that is absent. */
  private double value(String quantity) {
    Quantiles value = quantities.get(quantity);
    return value == null ? 0 : value.getMean();
  }

  private String percent(String quantity) {
    return percent(value(quantity));
  }

  /** Never rounded to none or all unless it is. */
  static String percent(double share) {
    if (share > 0 && share < 0.005) {
      return "under 1%";
    }
    return share > 0.995 && share < 1 - 1e-9 ? "over 99%" : Math.round(100 * share) + "%";
  }
}
