package io.catchflow.app.console;

import io.catchflow.processors.refusal.BadInput;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The process as a command sees it.
 *
 * @param out for results
 * @param err for progress and problems
 * @param terminal whether a person is watching {@code err}
 * @param settingsFiles where the settings file may be if none is named; the first that exists is
 *     read
 */
public record Console(
    PrintStream out,
    PrintStream err,
    boolean terminal,
    Map<String, String> environment,
    List<Path> settingsFiles) {
  /** Says one line on {@code err}. It may hold users' text, which cannot break out of it. */
  public void say(String line) {
    err.println(BadInput.printable(line));
  }
}
