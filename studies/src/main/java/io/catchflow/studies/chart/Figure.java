package io.catchflow.studies.chart;

/** A drawing for a {@link Page}. All text that it is given stays text. */
public interface Figure {
  /** A {@code figure} element. */
  String html();
}
