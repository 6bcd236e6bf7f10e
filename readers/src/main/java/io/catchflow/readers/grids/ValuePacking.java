package io.catchflow.readers.grids;

import io.catchflow.readers.netcdf.Attributes;
import io.catchflow.readers.netcdf.Attributes.Numbers;
import io.catchflow.readers.netcdf.NumberType;
import io.catchflow.readers.netcdf.Variable;
import java.util.ArrayList;
import java.util.List;

/** How a variable's stored numbers become physical ones, and which of them are missing. */
final class ValuePacking {
  private final NumberType type;
  private final double unsignedShift;
  private final double scale;
  private final double offset;
  private final double[] missing;
  private double leastStored = Double.NEGATIVE_INFINITY;
  private double mostStored = Double.POSITIVE_INFINITY;

  private final boolean limitsArePhysical;

  /** Takes whether valid limits are in physical units whatever their type. */
  ValuePacking(Variable variable, boolean limitsArePhysical) {
    this.limitsArePhysical = limitsArePhysical;
    Attributes attributes = variable.attributes();
    type = variable.type();
    boolean unsigned = attributes.text("_Unsigned").equalsIgnoreCase("true");
    unsignedShift = unsigned ? type.unsignedShift() : 0;
    scale = first(attributes, "scale_factor", 1);
    offset = first(attributes, "add_offset", 0);
    List<Double> marks = new ArrayList<>();
    attributes.numbers("_FillValue").ifPresent(fill -> marks.addAll(fill.values()));
    // Bytes have too few values to spare one that the file does not name.
    if (marks.isEmpty() && type != NumberType.BYTE && type != NumberType.UBYTE) {
      marks.add(type.defaultFill());
    }
    attributes.numbers("missing_value").ifPresent(more -> marks.addAll(more.values()));
    missing = marks.stream().mapToDouble(this::stored).toArray();
    attributes.numbers("valid_min").ifPresent(least -> limit(least, 0, true));
    attributes.numbers("valid_max").ifPresent(most -> limit(most, 0, false));
    attributes
        .numbers("valid_range")
        .filter(range -> range.values().size() == 2)
        .ifPresent(
            range -> {
              limit(range, 0, true);
              limit(range, 1, false);
            });
  }

  private static double first(Attributes attributes, String name, double otherwise) {
    return attributes.numbers(name).map(numbers -> numbers.values().get(0)).orElse(otherwise);
  }

  /** A limit on whole numbers is in physical units if it is of a floating type, and else packed. */
  private void limit(Numbers limits, int index, boolean lower) {
    double value = limits.values().get(index);
    boolean physical = type.isWhole() && (limitsArePhysical || !limits.type().isWhole());
    boolean least = lower != (physical && scale < 0);
    // A tenth of a step keeps the limit's own value, whichever way a float has rounded it.
    double limit = physical ? (value - offset) / scale + (least ? -0.1 : 0.1) : stored(value);
    if (least) {
      leastStored = limit;
    } else {
      mostStored = limit;
    }
  }

  private double stored(double value) {
    if (type == NumberType.FLOAT) {
      return (float) value;
    }
    return value < 0 ? value + unsignedShift : value;
  }

  /** NaN if the number is a fill value or outside the valid limits. */
  double unpack(double raw) {
    double value = raw < 0 ? raw + unsignedShift : raw;
    for (double mark : missing) {
      if (value == mark) {
        return Double.NaN;
      }
    }
    return value < leastStored || value > mostStored ? Double.NaN : value * scale + offset;
  }

  /** For coordinates, whose limits often outlive a change of longitude convention. */
  double scaled(double raw) {
    return raw * scale + offset;
  }
}
