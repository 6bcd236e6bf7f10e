package io.catchflow.routes.folds;

import io.catchflow.processors.ecosystem.AreaYears;
import io.catchflow.processors.ecosystem.Scope;
import io.catchflow.processors.ecosystem.YearInputs;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.internal.AreaYearInput;
import io.catchflow.schemas.internal.EcosystemInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** Keeps a year's areas, and asks for each area and roll-up to be worked out. */
final class ByYear implements EcosystemFold.Rule<EcosystemInput> {
  @Override
  public @Nullable String nameOf(Object value) {
    return value instanceof AreaYearInput area ? area.getArea() : null;
  }

  @Override
  public boolean isRemoval(Object value) {
    return value instanceof AreaYearInput area && AreaYears.isEmpty(area);
  }

  @Override
  public Map<String, EcosystemInput> records(
      String year, List<Object> values, EcosystemRecipe recipe) {
    List<AreaYearInput> areas = values.stream().map(AreaYearInput.class::cast).toList();
    Map<String, EcosystemInput> inputs = new HashMap<>();
    YearInputs.of(Integer.parseInt(year), areas, recipe)
        .forEach((scope, input) -> inputs.put(scope.name(), input));
    return inputs;
  }

  @Override
  public EcosystemInput removal(String year, String scope) {
    return YearInputs.empty(Scope.named(scope), Integer.parseInt(year)).build();
  }

  @Override
  public KeyValue<String, EcosystemInput> addressed(
      String year, String scope, EcosystemInput input, long revision) {
    return KeyValue.pair(
        Scope.named(scope).key(input.getYear()),
        EcosystemInput.newBuilder(input).setRevision(revision).build());
  }
}
