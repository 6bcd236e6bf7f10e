package io.catchflow.app.console;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Keeps Java's optimising compiler to the models, in a run on little input. On all else it would
 * spend a third of the run's CPU time, and the run would end before it had won that back.
 */
public final class ShortRun {
  private static final long MOST_BYTES = 1 << 20;
  private static final String DIRECTIVES =
      """
      [{match: ["io/catchflow/models/*.*", "org/apache/commons/rng/*.*", "java/lang/FdLibm*.*"],
        c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}}]
      """;

  private ShortRun() {}

  /** Does so if the files are small, and the launcher has started this process for them alone. */
  public static void expect(List<Path> input) {
    if (System.getProperty("catchflow.home") != null
        && input.stream().mapToLong(ShortRun::bytes).sum() <= MOST_BYTES) {
      Thread thread = new Thread(ShortRun::directCompiler, "catchflow-compiler");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static long bytes(Path path) {
    File[] files = path.toFile().listFiles();
    return files == null ? path.toFile().length() : Stream.of(files).mapToLong(File::length).sum();
  }

  private static void directCompiler() {
    try {
      Path file = Files.createTempFile("catchflow-", ".json");
      file.toFile().deleteOnExit();
      Files.writeString(file, DIRECTIVES);
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {file.toString()}},
              new String[] {String[].class.getName()});
      Files.delete(file);
    } catch (IOException | JMException | JMRuntimeException e) {
      LoggerFactory.getLogger(ShortRun.class).debug("This Java takes no directives", e);
    }
  }
}
