package io.catchflow.routes.loads;

import io.catchflow.processors.kinds.Incidental;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.catchflow.routes.topics.OpenRejection;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.Load;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What follows for some files from their having been loaded before. */
final class EarlierLoads {

  private static final int SAMPLE_SIZE = 8;

  private final Cluster cluster;
  private final LoadLog log;
  private final InputFiles files;
  private final LoadOptions options;
  private @Nullable Set<String> subjects;

  /**
   * Prepares to publish.
   *
   * @throws ClusterException if a file is to replace its earlier self, and that cannot be known
   */
  EarlierLoads(Cluster cluster, LoadLog log, InputFiles files, LoadOptions options) {
    this.cluster = cluster;
    this.log = log;
    this.files = files;
    this.options = options;
    if (!log.isReadable() && options.replace()) {
      throw new ClusterException("--replace needs Read on the topics; see docs/security.md", null);
    } else if (!log.isReadable() && !options.asNew()) {
      say("The Kafka user may not read " + cluster.topics().loads().name(), "every file is new");
    }
  }

  /** A few of a table's facts, by which a mended file is told from another of the same name. */
  static List<String> sample(Table<?> table) {
    int size = table.records().size();
    return IntStream.range(0, Math.min(size, SAMPLE_SIZE))
        .mapToObj(i -> table.records().get((int) ((long) i * size / Math.min(size, SAMPLE_SIZE))))
        .map(InputLog::subject)
        .toList();
  }

  /** The tables' loads, with each that repeats an earlier one put back to that one's date. */
  List<Load> dated(List<Load> fresh) {
    if (options.asNew() || !log.isReadable()) {
      return fresh;
    }
    List<Load> loads = new ArrayList<>();
    Map<String, Instant> kept = new LinkedHashMap<>();
    for (int i = 0; i < fresh.size(); i++) {
      Load load = fresh.get(i);
      Table<?> table = files.tables().get(i);
      Optional<Load> earlier = log.isEmpty() ? unrecorded(load, table) : log.repeatedBy(load);
      earlier.ifPresent(it -> kept.put(table.source(), it.getLoadedAt()));
      loads.add(earlier.orElse(load));
    }
    kept.forEach(options::sayUnchanged);
    return loads;
  }

  /** Finds a load by a release that kept no log: all of the table's records with one timestamp. */
  private Optional<Load> unrecorded(Load load, Table<?> table) {
    List<TopicPartition> partitions =
        cluster.partitions(List.of(cluster.topics().input(table.kind())));
    if (cluster.ends(partitions).values().stream().allMatch(end -> end == 0)) {
      return Optional.empty();
    }
    Set<Object> records = new HashSet<>(table.records());
    Map<Instant, Integer> found = new HashMap<>();
    new InputLog(cluster)
        .forEach(
            List.of(table.kind()),
            it -> {
              if (records.contains(it.record())) {
                found.merge(it.fact().getReceivedAt(), 1, Integer::sum);
              }
            });
    return found.entrySet().stream()
        .filter(time -> time.getValue() >= records.size())
        .map(Map.Entry::getKey)
        .max(Comparator.naturalOrder())
        .map(at -> Load.newBuilder(load).setLoadedAt(at).setEndedAt(at).build());
  }

  /** For {@code --replace}. A fact that anyone else has revised since is theirs, and stays. */
  void withdrawWhatIsGone(List<Load> current, Sender sender) {
    if (!options.replace()) {
      return;
    }
    Set<Long> ranks = new HashSet<>();
    fileNames().forEach(file -> ranks.addAll(ranksToReplace(file)));
    current.forEach(load -> ranks.remove(load.getRank()));
    if (ranks.isEmpty()) {
      return;
    }
    Set<String> kept = new HashSet<>(subjects());
    files.rejections().forEach(it -> kept.add(InputLog.subject(it.getStock(), it.getFact())));
    InputLog input = new InputLog(cluster);
    Set<String> gone = new HashSet<>();
    input.forEach(
        InputKinds.all(),
        it -> {
          // A species that landings name in passing may be named by other files too.
          if (ranks.contains(it.rank())
              && !kept.contains(it.subject())
              && !Incidental.is(it.record())) {
            gone.add(it.subject());
          }
        });
    List<InputLog.Stated> standing =
        gone.isEmpty()
            ? List.of()
            : input.standing(InputKinds.all(), it -> gone.contains(it.subject())).values().stream()
                .filter(it -> ranks.contains(it.rank()) && !InputKinds.isWithdrawn(it.record()))
                .toList();
    standing.forEach(it -> sender.send(input.withdrawal(it)));
    say("Withdrawn, as the files no longer have them", standing.size() + " records");
  }

  private List<Long> ranksToReplace(String file) {
    List<Load> earlier = log.of(file);
    if (earlier.isEmpty()) {
      say(file, "no file was loaded from this path before, so it replaces none");
    } else if (files.rejections().stream()
        .anyMatch(it -> it.getFact().isEmpty() && LoadLog.isPart(it.getSource(), file))) {
      say(file, "nothing is withdrawn until it is mended, as a rejected line may hold any fact");
      return List.of();
    }
    return earlier.stream().map(Load::getRank).toList();
  }

  /** Settles the rejections of the files' earlier selves that they no longer have. */
  void settleWhatIsMended(Sender sender) {
    if (log.isReadable()) {
      MendedFiles.settle(cluster, fileNames(), files.rejections(), this::isOfSameFile, sender);
    }
  }

  /** Next month's file may have this month's name, and mends nothing of it. */
  private boolean isOfSameFile(OpenRejection open) {
    List<String> sample =
        log.of(open.source()).stream()
            .filter(load -> load.getLoadedAt().toEpochMilli() == open.timestampMillis())
            .flatMap(load -> load.getSample().stream())
            .toList();
    return options.replace() || sample.isEmpty() || !Collections.disjoint(subjects(), sample);
  }

  /** The files that gave a table or a rejection. */
  private List<String> fileNames() {
    Stream<String> sources =
        Stream.concat(
            files.tables().stream().map(Table::source),
            files.rejections().stream().map(Rejection::getSource));
    Set<String> read = sources.collect(Collectors.toSet());
    return files.accounts().stream()
        .map(account -> account.file().toString())
        .distinct()
        .filter(file -> read.stream().anyMatch(source -> LoadLog.isPart(source, file)))
        .toList();
  }

  private Set<String> subjects() {
    if (subjects == null) {
      subjects =
          files.tables().stream()
              .flatMap(table -> table.records().stream())
              .map(InputLog::subject)
              .collect(Collectors.toSet());
    }
    return subjects;
  }

  private void say(String subject, String notice) {
    options.say().accept(subject + ": " + notice);
  }
}
