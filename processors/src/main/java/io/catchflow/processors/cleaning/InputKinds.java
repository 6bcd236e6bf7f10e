package io.catchflow.processors.cleaning;

import io.catchflow.schemas.FoodWebRow;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.internal.EcopathRow;
import java.util.List;

/** The kinds of input. */
public final class InputKinds {
  private static final List<InputKind<?>> ALL =
      List.of(
          new AreaKind(),
          new SpeciesKind(),
          new ProfileKind(),
          new LandingKind(),
          new ObservationKind(),
          new ProductionKind());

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

  /** A food web. It is a setting, and so not in {@link #all}. */
  public static InputKind<FoodWebRow> foodWeb() {
    return new FoodWebKind();
  }

  /** Results of Ecopath models, to fit a food web to. */
  public static InputKind<EcopathRow> ecopath() {
    return new EcopathKind();
  }
}
