package io.catchflow.processors.ecosystem;

import io.catchflow.models.ecosystem.CatchSums;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.internal.EcosystemInput;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Why an ecosystem's year lacks some quantities. */
final class Shortfalls {
  static final String SEND_SPECIES =
      "Send FAO's ASFIS list with the landings, or give each species an isscaap or a"
          + " functional_group.";

  private Shortfalls() {}

  /** Each reason that applies, with what to do about it, the gravest first. */
  static Map<EcosystemReason, String> of(EcosystemInput input, List<Member> members) {
    if (input.getAreas() == 0) {
      return Map.of(EcosystemReason.WITHDRAWN, "Nothing is left of this year.");
    }
    if (members.isEmpty()) {
      return Map.of(
          EcosystemReason.TOO_MANY_AREAS,
          "Its areas are too many for one Kafka record. Use larger areas.");
    }
    boolean alone = input.getScope() == EcosystemScope.AREA;
    Map<EcosystemReason, String> reasons =
        alone ? ofArea(members.get(0)) : new EnumMap<>(EcosystemReason.class);
    if (!alone && members.stream().noneMatch(Member::hasWholeYear)) {
      reasons.put(
          EcosystemReason.NO_PRODUCTION,
          "None of its areas has a size and a whole year's primary production.");
    } else if (!alone && members.stream().noneMatch(Member::hasBoth)) {
      reasons.put(
          EcosystemReason.NO_CATCH,
          "None of its areas with primary production has a figure of catch.");
    }
    double unassigned = unassignedShare(members.stream().filter(Member::hasBoth).toList());
    if (unassigned > CatchSums.MAX_UNASSIGNED) {
      reasons.put(
          EcosystemReason.NO_NODE,
          "Nothing is known of the species of %s of the catch, so only the whole catch is set against the whole yield. %s"
              .formatted(EcosystemFlags.percent(unassigned), SEND_SPECIES));
    }
    return reasons;
  }

  /** Of the catch that is set against production. */
  static double unassignedShare(List<Member> members) {
    CatchSums caught = new CatchSums();
    members.forEach(member -> caught.add(member.compared()));
    return caught.unassignedShare();
  }

  private static Map<EcosystemReason, String> ofArea(Member area) {
    Map<EcosystemReason, String> reasons = new EnumMap<>(EcosystemReason.class);
    if (area.isUnspecified()) {
      reasons.put(
          EcosystemReason.NO_AREA,
          "These stocks have no area. Name it in their landings or profiles.");
      return reasons;
    }
    if (area.surfaceKm2().isEmpty()) {
      reasons.put(
          EcosystemReason.NO_SIZE,
          "The area has no size. Send its area_km2 to areas, or check its id.");
    }
    if (area.carbonGM2().isEmpty()) {
      reasons.put(
          EcosystemReason.NO_PRODUCTION,
          (area.reference().isPresent()
                  ? "No mean of primary production is shipped for this area, since none of the"
                      + " large marine ecosystems that have one lies in it."
                  : "The year has no primary production.")
              + " Send its total to primary-production (area, year, carbon_g_m2), or grids there"
              + " and the area's boundary to geometries.");
    }
    if (area.own().getPartYear()) {
      reasons.put(
          EcosystemReason.PART_YEAR,
          "Production and yield are for only part of the year, so no catch is set against them.");
    }
    if (!area.hasCatch()) {
      reasons.put(EcosystemReason.NO_CATCH, "No landing in the area has a figure for the year.");
    }
    return reasons;
  }
}
