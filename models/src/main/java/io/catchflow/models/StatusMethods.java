package io.catchflow.models;

import io.catchflow.models.catchonly.Cmsy;
import io.catchflow.models.catchonly.Comsir;
import io.catchflow.models.catchonly.Sscom;
import io.catchflow.models.status.StatusMethod;
import java.util.List;
import java.util.Optional;

/** The methods on offer. A method listed here gets its settings, metrics and output rows. */
public final class StatusMethods {
  private static final List<StatusMethod> ALL = List.of(new Cmsy(), new Comsir(), new Sscom());

  private StatusMethods() {}

  /** Every method, in the order of preference for the headline. */
  public static List<StatusMethod> all() {
    return ALL;
  }

  /** The methods that run when none is named. */
  public static List<StatusMethod> defaults() {
    return List.of(ALL.get(0));
  }

  public static Optional<StatusMethod> named(String name) {
    return ALL.stream().filter(method -> method.name().equals(name)).findFirst();
  }
}
