package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.recovery.Replay;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.OpenRejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow replay}. */
@Command(
    name = "replay",
    description = "Resends rejected input once its cause is mended, dated as it was at first.",
    footer = {
      "  catchflow replay                          Kafka records that now pass",
      "  catchflow replay 2024.csv --sum-rows      a file, mended or read in another way",
      "  catchflow replay mended.csv --source inbox/2024.csv",
      "  catchflow replay --dismiss --cause undecodable"
    })
final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "Files that had lines rejected. Without any, Kafka records are replayed.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description = "Only this source, as rejected.csv names it. With a FILE, the one it replaces.")
  private @Nullable String source;

  @Option(names = "--cause", paramLabel = "CAUSE", description = "Only this cause.")
  private @Nullable RejectionCause cause;

  @Option(names = "--dismiss", description = "Send nothing, and take them off the list.")
  private boolean dismiss;

  @Option(names = "--dry-run", description = "Only say what would come of it.")
  private boolean dryRun;

  @Mixin private FileOptions fileOptions;
  @Mixin private ClientFlags flags;

  private final Console console;

  ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    requireOneUse();
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER))) {
      Cluster cluster = deployment.connect();
      Replay replay = new Replay(cluster, dryRun);
      List<OpenRejection> open =
          OpenRejection.read(cluster).stream()
              .filter(it -> source == null || source.equals(it.source()))
              .filter(it -> cause == null || cause == it.rejection().getCause())
              .toList();
      if (dismiss) {
        replay.settle(open);
        return report("Dismissed", open.size(), 0);
      }
      return files.isEmpty() ? replayRecords(replay, open) : replayFiles(replay, open);
    }
  }

  private void requireOneUse() {
    if (files.isEmpty() && fileOptions.anyGiven()) {
      throw new UsageException("the flags on reading files need the FILE to read again");
    }
    if (!files.isEmpty() && (dismiss || cause != null)) {
      throw new UsageException("a FILE is sent whole, so it takes no --dismiss or --cause");
    }
    if (files.size() > 1 && source != null) {
      throw new UsageException("--source names the file that one FILE replaces");
    }
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new UsageException(file + " is a folder; name the files that were mended");
      }
    }
  }

  private int replayRecords(Replay replay, List<OpenRejection> open) {
    List<String> left = new ArrayList<>();
    int resent =
        replay.records(
            open.stream().filter(replay::isRecord).toList(),
            (it, why) -> left.add(it.source() + ":" + it.line() + ": " + why));
    left.stream().limit(FileOptions.SOME_PROBLEMS).forEach(console::say);
    open.stream()
        .filter(it -> !replay.isRecord(it))
        .collect(Collectors.groupingBy(OpenRejection::source, TreeMap::new, Collectors.counting()))
        .forEach(
            (file, lines) ->
                console.say(file + ": lines rejected: " + lines + "; mend it, and name it here"));
    return report("Replayed", resent, open.size() - resent);
  }

  private int replayFiles(Replay replay, List<OpenRejection> open) throws IOException {
    Map<Path, InputFiles> read = new LinkedHashMap<>();
    for (Path file : files) {
      if (from(file, open).stream().allMatch(replay::isRecord)) {
        throw new UsageException(
            "no line of %s is rejected; --source says which file it replaces, as rejected.csv names it"
                .formatted(source == null ? file : source));
      }
      read.put(file, fileOptions.read(List.of(file), console, FileOptions.SOME_PROBLEMS));
    }
    int settled = 0;
    int left = 0;
    try (ProgressDisplay progress = new ProgressDisplay(console)) {
      for (Map.Entry<Path, InputFiles> file : read.entrySet()) {
        settled += replay.file(from(file.getKey(), open), file.getValue(), progress);
        left += file.getValue().rejections().size();
      }
    }
    return report("Replayed", settled, left);
  }

  private List<OpenRejection> from(Path file, List<OpenRejection> open) {
    String name = source == null ? file.toString() : source;
    return open.stream().filter(it -> it.source().equals(name)).toList();
  }

  private int report(String verb, int done, int left) {
    console
        .out()
        .printf(
            "%s: %s. Still rejected: %s.%s%n",
            verb, done, left, dryRun ? " This was a dry run: nothing was written." : "");
    return left == 0 ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
  }
}
