package io.catchflow.models;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.status.StatusMethod;
import java.util.List;
import java.util.Optional;

/** The methods on offer, with the shipped model. This is where a user of the library starts. */
public final class StatusMethods {
  private StatusMethods() {}

  /** Every method, in the order of preference for the headline. */
  public static List<StatusMethod> all() {
    return MethodCatalogue.shipped();
  }

  /** The method with this name in {@code --methods}, such as {@code ensemble} or {@code cmsy}. */
  public static Optional<StatusMethod> named(String name) {
    return all().stream().filter(method -> method.name().equals(name)).findFirst();
  }
}
