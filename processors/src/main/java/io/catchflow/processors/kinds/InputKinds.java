package io.catchflow.processors.kinds;

import io.catchflow.schemas.Area;
import io.catchflow.schemas.FoodWebRow;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Species;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockProfile;
import io.catchflow.schemas.internal.EcopathRow;
import io.catchflow.schemas.internal.NumberRow;
import io.catchflow.schemas.internal.StudyRow;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The kinds of input. */
public final class InputKinds {
  static final InputKind<Area> AREAS = new AreaKind();
  public static final InputKind<Species> SPECIES = new SpeciesKind();
  public static final InputKind<StockProfile> PROFILES = new ProfileKind();
  public static final InputKind<Landing> LANDINGS = new LandingKind();
  public static final InputKind<Observation> SERIES = new ObservationKind();
  public static final InputKind<StockAssessment> ASSESSMENTS = new AssessmentKind();
  public static final InputKind<ListEntry> LISTS = new ListKind();

  private static final List<InputKind<?>> ALL =
      List.of(AREAS, SPECIES, PROFILES, LANDINGS, SERIES, new ProductionKind(), ASSESSMENTS, LISTS);

  private InputKinds() {}

  /** Every kind, with what describes stocks before what is measured of them. */
  public static List<InputKind<?>> all() {
    return ALL;
  }

  /** The kind of an input record. */
  @SuppressWarnings("unchecked") // It is the kind whose records have this schema.
  public static InputKind<SpecificRecord> of(SpecificRecord record) {
    for (InputKind<?> kind : ALL) {
      if (kind.wire().schema().getName().equals(record.getSchema().getName())) {
        return (InputKind<SpecificRecord>) kind;
      }
    }
    throw new IllegalArgumentException(record.getSchema().getName() + " is no kind of input");
  }

  /** Whether an input record only takes an earlier one back. */
  public static boolean isWithdrawn(Object record) {
    return record instanceof SpecificRecord it
        && it.get(it.getSchema().getField("status").pos()) == RecordStatus.WITHDRAWN;
  }

  /**
   * True statuses, to train or score on. They are never input to the pipeline, so not in {@link
   * #all}.
   */
  public static InputKind<StudyRow> truth() {
    return new TruthKind();
  }

  /** A food web. It is a setting, and so not in {@link #all}. */
  public static InputKind<FoodWebRow> foodWeb() {
    return new FoodWebKind();
  }

  /** Priors on the shape of the production curve. They too are a setting. */
  public static InputKind<NumberRow> shapePriors() {
    return new ShapeTermKind();
  }

  /** Results of Ecopath models, to fit a food web to. */
  public static InputKind<EcopathRow> ecopath() {
    return new EcopathKind();
  }
}
