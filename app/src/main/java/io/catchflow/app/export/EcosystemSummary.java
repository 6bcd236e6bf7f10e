package io.catchflow.app.export;

import io.catchflow.processors.ecosystem.EcosystemStage;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.routes.results.EcosystemTable;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a run says of ecosystems at its end. It is of each area's year that the pages open on. */
public final class EcosystemSummary {
  private static final int MAX_NAMED = 8;

  private final List<EcosystemStatus> areas;

  private EcosystemSummary(List<EcosystemStatus> areas) {
    this.areas = areas;
  }

  /** Empty if no stock has an area and no area has production. */
  public static Optional<String> line(List<EcosystemStatus> all) {
    List<EcosystemStatus> areas =
        EcosystemTable.latest(all).stream()
            .filter(it -> it.getScope() == EcosystemScope.AREA)
            .filter(it -> it.getReason() != EcosystemReason.NO_AREA)
            .toList();
    return areas.isEmpty() ? Optional.empty() : Optional.of(new EcosystemSummary(areas).text());
  }

  private String text() {
    List<EcosystemStatus> compared = where(it -> it.getCoverage().getWithBoth() > 0);
    List<EcosystemStatus> over = flagged(EcosystemStage.LIKELY_OVER_LIMIT);
    List<EcosystemStatus> sizeless = where(it -> it.getReason() == EcosystemReason.NO_SIZE);
    List<EcosystemStatus> nodeless = where(it -> it.getReason() == EcosystemReason.NO_NODE);
    String head =
        "Ecosystems: "
            + count(areas)
            + ", of which "
            + count(compared)
            + " with catch and production";
    // None over the limit would pass for good news where no area's nodes could be judged.
    if (compared.size() > nodeless.size() || !over.isEmpty()) {
      head += ", " + count(over) + " likely over the limit in the latest such year" + named(over);
    }
    List<String> lines = new ArrayList<>();
    lines.add(head + (sizeless.isEmpty() ? "" : ", " + count(sizeless) + " without a size") + ".");
    add(
        lines,
        flagged(EcosystemStage.MSY_OVER_YIELD),
        "Stocks' MSY likely over the potential yield",
        "");
    add(lines, flagged(EcosystemStage.TYPICAL_PRODUCTION), "Production is a shipped mean", "");
    add(
        lines,
        where(it -> it.getReason() == EcosystemReason.NO_PRODUCTION),
        "No primary production",
        " Send area,year,carbon_g_m2, or grids and a boundary.");
    add(
        lines,
        nodeless,
        "No ratios by node, as too much catch is of unknown species",
        " Send FAO's ASFIS list, or each species' isscaap.");
    return String.join(System.lineSeparator(), lines);
  }

  private static void add(
      List<String> lines, List<EcosystemStatus> some, String what, String remedy) {
    if (!some.isEmpty()) {
      lines.add("  " + what + ": " + count(some) + named(some) + "." + remedy);
    }
  }

  private List<EcosystemStatus> flagged(String code) {
    return where(it -> it.getFlags().stream().anyMatch(flag -> flag.getCode().equals(code)));
  }

  private List<EcosystemStatus> where(Predicate<EcosystemStatus> test) {
    return areas.stream().filter(test).toList();
  }

  private static String count(List<EcosystemStatus> some) {
    return String.format(Locale.ROOT, "%,d", some.size());
  }

  /** The ids in brackets, unless they are too many to read. */
  private static String named(List<EcosystemStatus> some) {
    return some.isEmpty() || some.size() > MAX_NAMED
        ? ""
        : some.stream()
            .map(it -> BadInput.printable(it.getArea()))
            .collect(Collectors.joining(", ", " (", ")"));
  }
}
