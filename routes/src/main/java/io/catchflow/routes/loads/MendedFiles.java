package io.catchflow.routes.loads;

import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.OpenRejection;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Settles the rejections of files that have come again without them. */
final class MendedFiles {

  private MendedFiles() {}

  /**
   * Marks them.
   *
   * @param current what the files have rejected now
   * @param isOfSameFile whether a rejection under a file's name was of that file
   */
  static void settle(
      Cluster cluster,
      List<String> files,
      List<Rejection> current,
      Predicate<OpenRejection> isOfSameFile,
      Sender sender) {
    Topics topics = cluster.topics();
    List<String> names = files.stream().map(LoadLog::nameOf).toList();
    Map<String, Boolean> ours = new HashMap<>();
    Predicate<String> isOurs =
        source ->
            ours.computeIfAbsent(
                source,
                it -> names.stream().anyMatch(file -> LoadLog.isPart(LoadLog.nameOf(it), file)));
    Set<String> standing =
        current.stream().map(it -> topics.rejection(it).key()).collect(Collectors.toSet());
    OpenRejection.read(cluster, isOurs).stream()
        .filter(open -> !standing.contains(open.key()) && isOfSameFile.test(open))
        .forEach(open -> sender.send(open.mark(topics)));
  }
}
