package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.models.ecosystem.FoodWebs;
import io.catchflow.models.ecosystem.Sea;
import io.catchflow.schemas.Coverage;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Flag;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a reader of an ecosystem's year should know. In a roll-up, one area is enough for a flag.
 */
final class EcosystemFlags {
  private final Set<Flag> flags = new LinkedHashSet<>();

  /** Adds those on the catch, given its sum over the members. */
  void onCatch(List<Member> members, CatchSums caught) {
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
        caught.unassignedTonnes() > 0,
        "unassigned_catch",
        "Some catch belongs to no node, so the ratios by node are too low. Give its species a"
            + " functional_group and a trophic_level.");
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

  void add(boolean applies, String code, String message) {
    if (applies) {
      flags.add(new Flag(code, message, List.of()));
    }
  }

  List<Flag> list() {
    return List.copyOf(flags);
  }
}
