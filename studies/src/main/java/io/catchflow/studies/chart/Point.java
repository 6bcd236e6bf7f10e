package io.catchflow.studies.chart;

/** A place on a chart, in the units of its axes. One that an axis cannot show is left out. */
public record Point(double x, double y) {}
