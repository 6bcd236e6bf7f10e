package io.catchflow.app.surface;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A committed listing, each of whose lines is a promise. Lines are so made that a compatible change
 * only adds some, and any other takes one away.
 *
 * @param recording whether new lines are written to the file. Nothing ever takes one out of it.
 */
record Promises(Path file, boolean recording) {
  static Promises on(String subject) {
    return new Promises(
        Path.of("src/test/surface", subject + ".txt"), Boolean.getBoolean("surface.record"));
  }

  /** Fails unless what the product offers is exactly what is promised. */
  void check(Collection<String> offered) throws IOException {
    List<String> promised = Files.exists(file) ? Files.readAllLines(file) : List.of();
    SortedSet<String> broken = without(promised, offered);
    SortedSet<String> added = without(offered, promised);
    if (!broken.isEmpty()) {
      throw new AssertionError(
          "An incompatible change. %s promises these, and they are gone:%s%s"
              .formatted(file, listed(broken), added.isEmpty() ? "" : "\nNew:" + listed(added)));
    }
    if (added.isEmpty()) {
      return;
    }
    if (!recording) {
      throw new AssertionError(
          "These are new. To promise them in %s, run this test with -Dsurface.record:%s"
              .formatted(file, listed(added)));
    }
    Files.writeString(file, String.join("\n", new TreeSet<>(offered)) + "\n");
  }

  private static SortedSet<String> without(Collection<String> lines, Collection<String> others) {
    SortedSet<String> rest = new TreeSet<>(lines);
    others.forEach(rest::remove);
    return rest;
  }

  private static String listed(SortedSet<String> lines) {
    return "\n  " + String.join("\n  ", lines);
  }
}
