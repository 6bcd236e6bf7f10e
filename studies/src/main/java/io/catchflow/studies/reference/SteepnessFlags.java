package io.catchflow.studies.reference;

import static io.catchflow.studies.reference.Ranges.between;

import io.catchflow.models.reference.Equilibrium;
import io.catchflow.models.reference.PerRecruit;
import io.catchflow.models.reference.RecruitCurve.Form;
import io.catchflow.models.reference.StatedTargets;
import io.catchflow.models.reference.SteepnessPoints;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags on steepness and on the targets that it may contradict, and the points that they give.
 */
final class SteepnessFlags {
  private static final Map<String, Form> FORMS =
      Map.of("beverton-holt", Form.BEVERTON_HOLT, "ricker", Form.RICKER, "shepherd", Form.SHEPHERD);

  private record Assumed(String name, double steepness) {}

  @Option(
      names = "--steepness",
      paramLabel = "H",
      description = "Without it, the points are given across a diffuse prior.")
  private @Nullable Double steepness;

  @Option(
      names = "--curve",
      paramLabel = "NAME",
      description = "beverton-holt (default), ricker or shepherd.")
  private @Nullable String curve;

  @Option(
      names = "--shepherd-n",
      paramLabel = "N",
      description = "That curve's shape; 1 is Beverton-Holt.")
  private @Nullable Double shepherdN;

  @Option(
      names = "--target-spr",
      paramLabel = "SHARE",
      description = "A target, such as 0.4 for F40%%.")
  private @Nullable Double targetSpr;

  @Option(names = "--target-depletion", paramLabel = "SHARE", description = "A target B/B0.")
  private @Nullable Double targetDepletion;

  @Option(
      names = "--catch-mean-age",
      paramLabel = "YEARS",
      description = "To cross-check steepness and M.")
  private @Nullable Double catchMeanAge;

  boolean isStated() {
    return steepness != null;
  }

  /** Whether a flag was given that only the points from steepness would use. */
  boolean shapesACurve() {
    return steepness != null
        || curve != null
        || shepherdN != null
        || targetDepletion != null
        || catchMeanAge != null;
  }

  StatedTargets targets() {
    return new StatedTargets(
        targetSpr == null ? null : between("--target-spr", targetSpr, 0, 1),
        targetDepletion == null ? null : between("--target-depletion", targetDepletion, 0, 1),
        catchMeanAge == null ? null : between("--catch-mean-age", catchMeanAge, 0, 500));
  }

  /**
   * Adds the points of each model that can be had.
   *
   * @param m natural mortality, if it is one number for all ages
   */
  void addPoints(PointsBuilder builder, @Nullable Double m, @Nullable PerRecruit ages) {
    String name = curve == null ? "beverton-holt" : curve;
    Form form = form(name);
    double shape = form == Form.SHEPHERD ? between("--shepherd-n", shepherdN, 0.05, 20) : 1;
    requireUse(form, m, ages != null);
    for (Assumed assumed : assumed(name)) {
      double h = assumed.steepness();
      SteepnessPoints points = points(form, h, shape);
      if (m != null || ages == null) {
        builder.production(assumed.name(), h, points, m);
      }
      Equilibrium.State msy =
          ages == null
              ? null
              : builder.ageStructured(
                  assumed.name(), h, Equilibrium.ofSteepness(ages, form, h, shape));
      if (steepness != null) {
        builder.warnOfTargets(
            name,
            msy == null ? points.sprMsy() : msy.spr(),
            msy == null ? points.bmsyOverB0() : msy.spawningBiomass());
      }
    }
    if (steepness != null && m != null) {
      builder
          .targets()
          .againstMortality(steepness, m)
          .forEach(w -> builder.report().note("Warning: " + w.message()));
    }
    builder
        .report()
        .note(
            steepness == null
                ? "The columns q025 to q975 are quantiles of a Beta(2, 2) prior on Beverton-Holt"
                    + " steepness, from 0.2 to 1."
                : "The points from steepness are set by assumption, and not learnt from data.");
  }

  private Form form(String name) {
    Form form = FORMS.get(name);
    if (form == null) {
      throw new UsageException(
          "--curve must be beverton-holt, ricker or shepherd, not " + BadInput.quote(name));
    }
    return form;
  }

  private void requireUse(Form form, @Nullable Double m, boolean hasAges) {
    if (shepherdN != null && form != Form.SHEPHERD) {
      throw new UsageException("--shepherd-n is for --curve shepherd");
    }
    if (steepness == null && (form != Form.BEVERTON_HOLT || (targetSpr != null && !hasAges))) {
      throw new UsageException("--curve and --target-spr need --steepness here");
    }
    if (catchMeanAge != null && (steepness == null || m == null || form != Form.BEVERTON_HOLT)) {
      throw new UsageException(
          "--catch-mean-age checks a Beverton-Holt --steepness against one --m");
    }
  }

  private List<Assumed> assumed(String name) {
    if (steepness != null) {
      return List.of(new Assumed(name, between("--steepness", steepness, 0, 100)));
    }
    return Stream.of("025", "25", "50", "75", "975")
        .map(
            digits ->
                new Assumed(
                    "q" + digits, SteepnessPoints.priorQuantile(Double.parseDouble("0." + digits))))
        .toList();
  }

  private static SteepnessPoints points(Form form, double steepness, double shape) {
    try {
      return new SteepnessPoints(form, steepness, shape);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--steepness: " + e.getMessage());
    }
  }
}
