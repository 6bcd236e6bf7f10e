package io.catchflow.readers.grids;

import io.catchflow.models.satellite.GridAxis;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.netcdf.NetcdfFile;
import io.catchflow.readers.netcdf.Variable;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * A variable's latitude or longitude.
 *
 * @param dimension its place among the variable's
 * @param last if the file runs the other way, the index there of the axis' first pixel; else -1
 */
record Coordinate(GridAxis axis, int dimension, int last) {
  private static final double UNEVEN_SHARE_OF_STEP = 0.1;

  /** What single precision, or four decimals, can lose of a longitude. */
  private static final double ROUNDING_DEGREES = 2e-4;

  /** A centimetre. A step that is any finer comes from a wrong scale. */
  private static final double FINEST_DEGREES = 1e-7;

  int inFile(int pixel) {
    return last < 0 ? pixel : last - pixel;
  }

  /** The one-dimensional variable that holds the latitudes, or longitudes, of another. */
  static Optional<Variable> find(NetcdfFile file, Variable of, boolean latitude) {
    String units = latitude ? "degrees?_?n(orth)?" : "degrees?_?e(ast)?";
    String names = latitude ? "lat|latitude" : "lon|long|longitude";
    return file.variables().stream()
        .filter(v -> v.dimensions().size() == 1 && of.dimensions().contains(v.dimensions().get(0)))
        .filter(
            v ->
                v.attributes().text("units").matches("(?i)" + units)
                    || v.attributes().text("standard_name").matches(names)
                    || v.name().matches("(?i)" + names))
        .findFirst();
  }

  static Coordinate read(NetcdfFile file, Variable of, boolean latitude)
      throws BadInput, IOException {
    Variable variable = find(file, of, latitude).orElseThrow();
    double[] centres =
        Arrays.stream(variable.along(0)).map(new ValuePacking(variable, false)::scaled).toArray();
    int count = centres.length;
    if (count < 2) {
      throw bad(variable, "has fewer than two values, so a pixel has no size");
    }
    // Also before longitudes are made continuous, which would bring any number into range.
    requireDegrees(variable, centres, latitude);
    for (int i = 1; i < count && !latitude; i++) {
      centres[i] -= 360 * Math.rint((centres[i] - centres[i - 1]) / 360);
    }
    double step = (centres[count - 1] - centres[0]) / (count - 1);
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(centres[i] - centres[0] - i * step) < UNEVEN_SHARE_OF_STEP * Math.abs(step))) {
        throw bad(variable, "is not evenly spaced at " + (float) centres[i] + "; regrid the file");
      }
    }
    requireDegrees(variable, centres, latitude);
    double size = Math.abs(step);
    if (size < FINEST_DEGREES) {
      throw bad(variable, "has steps of " + (float) size + ", which is not in degrees");
    }
    GridAxis axis =
        snapped(new GridAxis(Math.min(centres[0], centres[count - 1]) - size / 2, size, count));
    return new Coordinate(
        latitude ? axis : onceRound(axis),
        of.dimensions().indexOf(variable.dimensions().get(0)),
        step < 0 ? count - 1 : -1);
  }

  private static void requireDegrees(Variable variable, double[] centres, boolean latitude)
      throws BadInput {
    for (double centre : centres) {
      if (Math.abs(centre) > (latitude ? 90.001 : 720)) {
        throw bad(variable, "has " + (float) centre + ", which is not in degrees");
      }
    }
  }

  /** The axis in round numbers, if it is that but for rounding, so that files' pixels coincide. */
  private static GridAxis snapped(GridAxis axis) {
    double step = 360 / Math.rint(360 / axis.step());
    double perDegree = Math.rint(1 / axis.step());
    for (double round : new double[] {perDegree > 0 ? 1 / perDegree : step, step}) {
      GridAxis snapped =
          new GridAxis(Math.rint(2 * axis.start() / round) * round / 2, round, axis.count());
      double moved =
          Math.max(Math.abs(snapped.start() - axis.start()), Math.abs(snapped.end() - axis.end()));
      if (moved < Math.min(ROUNDING_DEGREES, UNEVEN_SHARE_OF_STEP * round)) {
        return snapped;
      }
    }
    return axis;
  }

  /** Some global grids repeat their first column at the end. */
  private static GridAxis onceRound(GridAxis axis) {
    return axis.part(0, Math.min(axis.count(), (int) (360.005 / axis.step())));
  }

  private static BadInput bad(Variable variable, String problem) {
    return new BadInput(RejectionCause.BAD_VALUE, BadInput.quote(variable.name()) + " " + problem);
  }
}
