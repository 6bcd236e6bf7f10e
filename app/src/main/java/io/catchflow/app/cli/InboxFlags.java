package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.inbox.Courier;
import io.catchflow.app.inbox.Courier.Receipt;
import io.catchflow.app.inbox.Inbox;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.routes.loads.LoadOptions;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code serve}'s inbox, and the way from it to the input topics. */
final class InboxFlags {
  private static final Duration DEFAULT_REST = Duration.ofSeconds(3);
  private static final int LONGEST_REST_SECONDS = 24 * 60 * 60;

  private record Prepared(Path folder, ReadOptions options, GridFlags grids) {}

  @Option(
      names = "--inbox",
      paramLabel = "DIR",
      description =
          "Publishes files that are dropped here, and moves them to DIR/done or DIR/failed.")
  private @Nullable Path folder;

  @Option(
      names = "--inbox-wait",
      paramLabel = "SECONDS",
      description = "How long such a file must stay unchanged. Default: 3.")
  private @Nullable Double seconds;

  private @Nullable Prepared prepared;

  /**
   * Checks the flags and makes the folders, before anything is started. Returns whether there is an
   * inbox.
   */
  boolean prepare(FileOptions files, GridFlags grids) {
    if (seconds != null && (folder == null || !(seconds > 0 && seconds <= LONGEST_REST_SECONDS))) {
      throw new UsageException(
          "--inbox-wait needs --inbox, and seconds above 0 and up to " + LONGEST_REST_SECONDS);
    } else if (folder == null) {
      return false;
    }
    grids.options();
    ReadOptions options = files.options();
    try {
      prepared = new Prepared(Inbox.create(folder), options, grids);
    } catch (IOException e) {
      throw new UsageException("--inbox " + folder + " is not a folder that can be written to");
    }
    return true;
  }

  /**
   * Starts to watch the inbox, if there is one. Returns a check that throws once that has stopped.
   */
  Runnable start(Deployment deployment, Cluster cluster, LoadOptions loading, Console console) {
    Prepared ready = prepared;
    if (ready == null) {
      return () -> {};
    }
    Courier courier =
        files -> {
          CommandInput input = ready.grids().read(files, ready.options());
          return () -> {
            List<Rejection> rejections =
                input.publish(cluster, loading, Progress.SILENT, console).rejections();
            return file -> receipt(file, input, rejections);
          };
        };
    Duration rest = seconds == null ? DEFAULT_REST : Duration.ofMillis(Math.round(1000 * seconds));
    Inbox inbox = deployment.own(new Inbox(ready.folder(), rest, courier, console::say));
    inbox.start();
    console.say("Watching " + ready.folder());
    return inbox::requireAlive;
  }

  private static Receipt receipt(Path file, CommandInput input, List<Rejection> rejections) {
    Predicate<String> isAbout = text -> text.startsWith(file + ":") || text.startsWith(file + "!");
    Stream<String> tables =
        input.tables().accounts().stream()
            .filter(account -> account.file().equals(file))
            .flatMap(account -> account.lines().stream());
    Stream<String> others =
        Stream.concat(input.spatial().notices().stream(), input.tables().warnings().stream())
            .filter(isAbout);
    return new Receipt(
        Stream.concat(tables, others).toList(),
        rejections.stream().map(InputFiles::describe).filter(isAbout).toList());
  }
}
