package io.catchflow.processors.cleaning;

import java.util.List;

/** The kinds of input. */
public final class InputKinds {
  private static final List<InputKind<?>> ALL =
      List.of(new AreaKind(), new SpeciesKind(), new ProfileKind(), new LandingKind());

  private InputKinds() {}

  /** Every kind, with what describes stocks before what is measured of them. */
  public static List<InputKind<?>> all() {
    return ALL;
  }
}
