package io.catchflow.processors.ecosystem;

import io.catchflow.schemas.Division;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.EcosystemInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Groups the areas of one year into what is worked out: each area, each ecotype and the world. */
public final class YearInputs {
  private static final Wire<EcosystemInput> WIRE = Wire.of(EcosystemInput.class);

  /** Under Kafka's default message size. */
  private static final int MAX_BYTES = 900_000;

  private YearInputs() {}

  /**
   * The inputs, at revision zero. A roll-up keeps to one division, and leaves out an FAO subarea
   * whose parent it holds.
   *
   * @param areas in the order of their ids
   */
  public static Map<Scope, EcosystemInput> of(
      int year, List<AreaYearInput> areas, EcosystemRecipe recipe) {
    Map<Scope, List<AreaYearInput>> groups = new LinkedHashMap<>();
    for (AreaYearInput area : areas) {
      for (Scope scope : scopes(area)) {
        groups.computeIfAbsent(scope, key -> new ArrayList<>()).add(area);
      }
    }
    Map<Scope, EcosystemInput> inputs = new LinkedHashMap<>();
    groups.forEach((scope, members) -> inputs.put(scope, input(scope, year, members, recipe)));
    return inputs;
  }

  /** The input that takes a scope's year back. */
  public static EcosystemInput.Builder empty(Scope scope, int year) {
    return EcosystemInput.newBuilder()
        .setScope(scope.kind())
        .setDivision(scope.division())
        .setArea(scope.area())
        .setYear(year);
  }

  /** Stocks without an area may lie in any, so they are in no roll-up. */
  private static List<Scope> scopes(AreaYearInput area) {
    Member member = new Member(area);
    Scope own = Scope.ofArea(area.getArea());
    if (member.isUnspecified()) {
      return List.of(own);
    }
    Scope world = Scope.world(own.division());
    return member.ecotype().isEmpty()
        ? List.of(own, world)
        : List.of(own, new Scope(EcosystemScope.ECOTYPE, own.division(), member.ecotype()), world);
  }

  private static EcosystemInput input(
      Scope scope, int year, List<AreaYearInput> all, EcosystemRecipe recipe) {
    Set<String> ids = all.stream().map(AreaYearInput::getArea).collect(Collectors.toSet());
    List<AreaYearInput> members =
        all.stream()
            .filter(area -> scope.division() != Division.FAO || !isInside(area.getArea(), ids))
            .toList();
    Map<String, Double> taxa = new HashMap<>();
    members.forEach(
        area -> area.getTaxa().forEach((taxon, tonnes) -> taxa.merge(taxon, tonnes, Double::sum)));
    EcosystemInput.Builder input =
        empty(scope, year)
            .setAreas(members.size())
            .setNestedAreas(all.size() - members.size())
            .setMembers(members.stream().map(YearInputs::withoutTaxa).toList())
            .setRecipe(recipe);
    taxa.entrySet().stream()
        .min(YearTally.LARGEST_FIRST)
        .ifPresent(top -> input.setDominantTaxon(top.getKey()).setDominantTonnes(top.getValue()));
    EcosystemInput whole = input.build();
    return members.size() == 1 || WIRE.encode(whole).length <= MAX_BYTES
        ? whole
        : input.setMembers(List.of()).build();
  }

  private static boolean isInside(String id, Set<String> ids) {
    int dot = id.lastIndexOf('.');
    return dot > 0 && (ids.contains(id.substring(0, dot)) || isInside(id.substring(0, dot), ids));
  }

  private static AreaYearInput withoutTaxa(AreaYearInput area) {
    return new AreaYearInput(
        area.getArea(),
        area.getDescription(),
        area.getProduction(),
        area.getReferenceTotals(),
        area.getStocks(),
        area.getStocksWithFigure(),
        area.getIncomplete(),
        area.getProvisional(),
        new TreeMap<>(area.getSums()),
        Map.of(),
        new TreeMap<>(area.getMsy()),
        area.getLandedWithMsy(),
        area.getUnlikeTypical());
  }
}
