package io.catchflow.models.joint;

/** The mean and SD of a quantity's logarithm. */
public record LogNormal(double mean, double sd) {}
