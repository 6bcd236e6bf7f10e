package io.catchflow.routes.results;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.ecosystem.Scope;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.EcosystemReason;
import io.catchflow.schemas.EcosystemScope;
import io.catchflow.schemas.EcosystemStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The highest revision of each ecosystem's year. One thread may add while others read. */
public final class EcosystemTable {
  private final Topic<EcosystemStatus> topic;
  private final Map<String, EcosystemStatus> years = new ConcurrentHashMap<>();

  EcosystemTable(Topic<EcosystemStatus> topic) {
    this.topic = topic;
  }

  /** Returns the record, or null if it is a repeat or out of date. */
  @Nullable EcosystemStatus add(byte[] value) {
    EcosystemStatus status = topic.decode(value);
    if (status == null) {
      return null;
    }
    String key = Scope.of(status).key(status.getYear());
    EcosystemStatus held = years.get(key);
    if (held != null && held.getRevision() >= status.getRevision()) {
      return null;
    }
    years.put(key, status);
    return status;
  }

  /** Those that were not withdrawn: areas, then ecotypes, then the world. Not to be changed. */
  public List<EcosystemStatus> all() {
    return years.values().stream()
        .filter(status -> status.getReason() != EcosystemReason.WITHDRAWN)
        .sorted(
            Comparator.comparing(EcosystemStatus::getScope)
                .thenComparing(EcosystemStatus::getDivision)
                .thenComparing(EcosystemStatus::getArea)
                .thenComparingInt(EcosystemStatus::getYear))
        .toList();
  }

  /**
   * The newest year of each area and roll-up, with settled years and then those with ratios
   * preferred.
   */
  public static List<EcosystemStatus> latest(List<EcosystemStatus> years) {
    Comparator<EcosystemStatus> better =
        Comparator.comparing((EcosystemStatus year) -> !year.getProvisional())
            .thenComparing(year -> year.getCoverage().getWithBoth() > 0)
            .thenComparing(year -> year.getCoverage().getWithCatch() > 0)
            .thenComparingInt(EcosystemStatus::getYear);
    Map<Scope, EcosystemStatus> best = new LinkedHashMap<>();
    years.forEach(year -> best.merge(Scope.of(year), year, BinaryOperator.maxBy(better)));
    return List.copyOf(best.values());
  }

  void bindTo(MeterRegistry registry) {
    gauge(registry, null);
    for (EcosystemReason reason : EcosystemReason.values()) {
      gauge(registry, reason);
    }
  }

  private void gauge(MeterRegistry registry, @Nullable EcosystemReason reason) {
    Gauge.builder(
            "catchflow.ecosystem.years",
            () ->
                years.values().stream()
                    .filter(s -> s.getScope() == EcosystemScope.AREA && s.getReason() == reason)
                    .count())
        .description("Areas' years, by what they lack, over all instances")
        .tag("outcome", reason == null ? "complete" : Cells.text(reason))
        .register(registry);
  }
}
