package io.catchflow.app.input;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.processors.progress.Progress;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.routes.loads.LoadOptions;
import io.catchflow.routes.loads.Publisher;
import io.catchflow.routes.loads.SpatialPublisher;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The tables, grids and boundaries that a command was given. */
public record CommandInput(InputFiles tables, SpatialFiles spatial) {
  /** How many records went to the input topics, and the lines and files that were rejected. */
  public record Published(long records, List<Rejection> rejections) {
    public int rejected() {
      return rejections.size();
    }

    public int exitStatus() {
      return rejections.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.REJECTED_INPUT;
    }
  }

  public Published publish(Cluster cluster, Progress progress, Console console) throws IOException {
    return publish(cluster, new LoadOptions(false, false, console::say), progress, console);
  }

  public Published publish(Cluster cluster, LoadOptions options, Progress progress, Console console)
      throws IOException {
    List<Rejection> unmatched = spatial.grids().unmatched();
    say(unmatched, console);
    Publisher.publish(cluster, tables, options, progress);
    List<Path> sources = tables.spatial().stream().map(SpatialFiles.Source::path).toList();
    SpatialPublisher.Sent sent =
        SpatialPublisher.publish(cluster, spatial, sources, options, progress);
    say(sent.unreadable(), console);
    return new Published(
        tables.recordCount() + sent.records(),
        Stream.of(tables.rejections(), spatial.rejections(), unmatched, sent.unreadable())
            .flatMap(List::stream)
            .toList());
  }

  public static void say(List<Rejection> files, Console console) {
    files.forEach(file -> console.say(file.getSource() + ": " + file.getReason()));
  }
}
