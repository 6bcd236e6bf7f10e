package io.catchflow.models.status;

/** The probability of each of FAO's classes. They sum to one. */
public record ClassProbabilities(
    double overfished, double maximallySustainablyFished, double underfished) {}
