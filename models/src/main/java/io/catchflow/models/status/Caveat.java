package io.catchflow.models.status;

/**
 * Something that a reader of an estimate should know.
 *
 * @param code stable, in lower case with underscores, for programs
 * @param message in plain words, for people
 */
public record Caveat(String code, String message) {}
