package io.catchflow.models.simulation;

import java.util.List;

/**
 * How fishing mortality moves: along a path, and after the stock.
 *
 * <pre>F(t) = path(t) D(t) exp(e),   D(t+1) = D(t) (SSB(t)/SSBmsy)^coupling,   e ~ N(0, sd)</pre>
 *
 * <p>D starts at 1. FAO Circular 1086 has a path or a coupling, and no error.
 *
 * @param path in the order of its years; F is level before the first knot and after the last
 * @param geometric whether F moves between knots by a constant factor, or a constant step
 */
public record Harvest(List<Knot> path, boolean geometric, double coupling, double sd) {
  /** What a knot's F is a multiple of. */
  public enum Unit {
    /** The F that gave the initial depletion. */
    START,
    MSY,
    CRASH
  }

  /** The F of one year, counted from 1. */
  public record Knot(int year, double multiple, Unit unit) {
    double f(Population population, double startingF) {
      return multiple
          * switch (unit) {
            case START -> startingF;
            case MSY -> population.msy().f();
            case CRASH -> population.fcrash();
          };
    }
  }

  public Harvest {
    path = List.copyOf(path);
    if (path.isEmpty()) {
      throw new IllegalArgumentException("a path needs at least one year");
    }
    for (int i = 1; i < path.size(); i++) {
      if (path.get(i).year() <= path.get(i - 1).year()) {
        throw new IllegalArgumentException(
            "the path's years must rise, but %s follows %s"
                .formatted(path.get(i).year(), path.get(i - 1).year()));
      }
    }
    if (geometric && path.stream().anyMatch(knot -> knot.multiple() <= 0)) {
      throw new IllegalArgumentException("a geometric path cannot reach an F of zero");
    }
  }

  double pathAt(int year, Population population, double startingF) {
    int next = 0;
    while (next < path.size() - 1 && path.get(next).year() < year) {
      next++;
    }
    Knot after = path.get(next);
    double to = after.f(population, startingF);
    if (next == 0 || year >= after.year()) {
      return to;
    }
    Knot before = path.get(next - 1);
    double from = before.f(population, startingF);
    double share = (double) (year - before.year()) / (after.year() - before.year());
    return geometric ? from * StrictMath.pow(to / from, share) : from + share * (to - from);
  }
}
