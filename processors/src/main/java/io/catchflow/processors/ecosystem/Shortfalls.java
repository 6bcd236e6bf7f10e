package io.catchflow.processors.ecosystem;

import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.internal.EcosystemInput;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Why an ecosystem's year lacks some quantities. */
final class Shortfalls {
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
    return reasons;
  }

  private static Map<EcosystemReason, String> ofArea(Member area) {
    Map<EcosystemReason, String> reasons = new EnumMap<>(EcosystemReason.class);
    if (area.isUnspecified()) {
      reasons.put(
          EcosystemReason.NO_AREA,
          "These stocks have no area. Name it in their landings or profiles.");
      return reasons;
    }
    if (area.km2().isEmpty()) {
      reasons.put(
          EcosystemReason.NO_SIZE,
          "The area has no size. Send its area_km2 to areas, or check its id.");
    }
    if (area.input().getProduction() == null) {
      reasons.put(
          EcosystemReason.NO_PRODUCTION,
          "The year has no primary production. Send its total to primary-production, or grids there"
              + " and the area's boundary to geometries.");
    }
    if (area.production().getPartYear()) {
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
