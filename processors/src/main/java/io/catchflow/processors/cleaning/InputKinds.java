package io.catchflow.processors.cleaning;

import io.catchflow.schemas.Observation;
import java.util.List;

/** The kinds of input. */
public final class InputKinds {
  private static final List<InputKind<?>> ALL =
      List.of(
          new AreaKind(),
          new SpeciesKind(),
          new ProfileKind(),
          new LandingKind(),
          new ObservationKind());

  private InputKinds() {}

  /** Every kind, with what describes stocks before what is measured of them. */
  public static List<InputKind<?>> all() {
    return ALL;
  }

  /**
   * True statuses, to train or score on. They are never input to the pipeline, so not in {@link
   * #all}.
   */
  public static InputKind<Observation> truth() {
    return new TruthKind();
  }
}
