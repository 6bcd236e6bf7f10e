package io.catchflow.studies.chart;

/** A drawing for a {@link Page}. All text that it is given stays text. */
public interface Figure {
  /** A whole SVG document, which can also stand inside a page. */
  String svg();
}
