package io.catchflow.processors.assessment;

import io.catchflow.models.reference.RecruitCurve.Form;
import io.catchflow.models.reference.StatedTargets;
import io.catchflow.models.reference.SteepnessPoints;
import io.catchflow.models.status.Caveat;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.ReferencePoints;
import io.catchflow.schemas.Traits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Beverton-Holt reference points that a stock's stated steepness and M fix, and their flags.
 */
record SteepnessStage(@Nullable ReferencePoints points, List<Flag> flags) {
  static SteepnessStage of(Traits traits) {
    Double steepness = traits.getSteepness();
    Double m = traits.getM();
    StatedTargets targets =
        new StatedTargets(
            traits.getTargetSpr(), traits.getTargetDepletion(), traits.getCatchMeanAge());
    if (steepness == null || m == null) {
      boolean unused = steepness != null || !targets.equals(new StatedTargets(null, null, null));
      return unused
          ? without("Reference points, and the checks of targets, need both steepness and m.")
          : new SteepnessStage(null, List.of());
    }
    SteepnessPoints fixed;
    try {
      fixed = new SteepnessPoints(Form.BEVERTON_HOLT, steepness, 1);
    } catch (IllegalArgumentException e) {
      return without("There are no Beverton-Holt reference points: " + e.getMessage() + ".");
    }
    List<Caveat> caveats = new ArrayList<>();
    caveats.add(
        new Caveat(
            "reference_points_assumed",
            "With steepness and M both fixed, the reference points that follow from them were set"
                + " by assumption, and not learnt from the data."));
    caveats.addAll(targets.againstMsy(fixed.sprMsy(), fixed.bmsyOverB0()));
    caveats.addAll(targets.againstMortality(steepness, m));
    double fmsy = m * fixed.fmsyOverM();
    return new SteepnessStage(
        new ReferencePoints(
            steepness,
            m,
            fmsy,
            fixed.bmsyOverB0(),
            fmsy * fixed.bmsyOverB0(),
            fixed.sprMsy(),
            m * fixed.fcrashOverM()),
        MethodResults.flags(caveats));
  }

  private static SteepnessStage without(String reason) {
    return new SteepnessStage(null, List.of(new Flag("no_reference_points", reason, List.of())));
  }
}
