package io.catchflow.routes.recovery;

import io.catchflow.processors.progress.Progress;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.loads.Publisher;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.stages.CleaningDryRun;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.OpenRejection;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Sends rejected input again, dated as it was the first time. So it cannot undo a correction or a
 * withdrawal that came since, and to send it twice changes nothing. Input is sent before its
 * rejection is marked as settled, so a replay that is cut short can be run again.
 */
public final class Replay {
  /** Such a record passed cleaning and lost to another, as it would again. */
  private static final Set<RejectionCause> LOST =
      Set.of(RejectionCause.CONFLICT, RejectionCause.SUPERSEDED);

  private final Cluster cluster;

  private final boolean dryRun;

  /**
   * Prepares a replay.
   *
   * @param dryRun whether to write nothing, and only say what would come of it
   */
  public Replay(Cluster cluster, boolean dryRun) {
    this.cluster = cluster;

    this.dryRun = dryRun;
  }

  /** Whether it was a Kafka record, and not a file's line. */
  public boolean isRecord(OpenRejection open) {
    return Settled.inputPartition(cluster.topics(), open.source()).isPresent();
  }

  /**
   * Resends those of the Kafka records that now pass cleaning, and returns how many do.
   *
   * @param stillBad hears of each of the others, and why
   */
  public int records(List<OpenRejection> open, BiConsumer<OpenRejection, String> stillBad) {
    CleaningDryRun cleaning = new CleaningDryRun(cluster);
    Map<String, String> objections = new HashMap<>();
    List<OpenRejection> mended = new ArrayList<>();
    try (Sender sender = Sender.ofOriginals(cluster)) {
      forEachOriginal(
          open,
          (rejection, record) -> {
            Optional<String> objection =
                LOST.contains(rejection.rejection().getCause())
                    ? Optional.of(rejection.rejection().getReason())
                    : cleaning.objection(record);
            objections.put(rejection.key(), objection.orElse(""));
            if (objection.isEmpty()) {
              mended.add(rejection);
              if (!dryRun) {
                sender.send(again(record));
              }
            }
          });
      sender.confirm();
    }
    settle(mended);
    for (OpenRejection rejection : open) {
      String objection = objections.getOrDefault(rejection.key(), "it is no longer in its topic");
      if (!objection.isEmpty()) {
        stillBad.accept(rejection, objection);
      }
    }
    return mended.size();
  }

  /** The record itself has what its rejection lacks: its timestamp, and all its bytes. */
  private void forEachOriginal(
      List<OpenRejection> open, BiConsumer<OpenRejection, ConsumerRecord<String, byte[]>> each) {
    Map<TopicPartition, NavigableMap<Long, List<OpenRejection>>> wanted = new HashMap<>();
    for (OpenRejection rejection : open) {
      wanted
          .computeIfAbsent(
              Settled.inputPartition(cluster.topics(), rejection.source()).orElseThrow(),
              partition -> new TreeMap<>())
          .computeIfAbsent(rejection.line(), offset -> new ArrayList<>())
          .add(rejection);
    }
    Map<TopicPartition, Long> ends = cluster.ends(cluster.partitions(cluster.topics().inputs()));
    wanted.forEach(
        (partition, byOffset) -> {
          long end = Math.min(byOffset.lastKey() + 1, ends.getOrDefault(partition, 0L));
          if (byOffset.firstKey() >= end) {
            return;
          }
          try (TopicReader reader =
              new TopicReader(cluster, Map.of(partition, byOffset.firstKey()))) {
            reader.readUpTo(
                Map.of(partition, end),
                record ->
                    byOffset
                        .getOrDefault(record.offset(), List.of())
                        .forEach(rejection -> each.accept(rejection, record)));
          }
        });
  }

  private static ProducerRecord<String, byte[]> again(ConsumerRecord<String, byte[]> record) {
    long timestamp = Math.max(0, record.timestamp());
    return Sequence.stated(
        new ProducerRecord<>(
            record.topic(), record.partition(), timestamp, record.key(), record.value()),
        Sequence.of(record));
  }

  /**
   * Sends a file again as it now reads, and returns how many of its rejections that settles.
   *
   * <p>The whole file is sent, since a line alone may mean something else: the file decides its
   * decimal mark, and which rows it conflicts with or is added to.
   *
   * @param open the rejections from when it was published
   */
  public int file(List<OpenRejection> open, InputFiles now, Progress progress) {
    long published = open.stream().mapToLong(OpenRejection::timestampMillis).max().orElseThrow();
    if (!dryRun) {
      Publisher.publishAsOf(cluster, now, published, progress);
    }
    Set<String> standing =
        now.rejections().stream()
            .map(rejection -> cluster.topics().rejection(rejection).key())
            .collect(Collectors.toSet());
    List<OpenRejection> gone = open.stream().filter(it -> !standing.contains(it.key())).toList();
    settle(gone);
    return gone.size();
  }

  /** Marks rejections as dealt with, so that exports and replays leave them out. */
  public void settle(List<OpenRejection> rejections) {
    if (dryRun || rejections.isEmpty()) {
      return;
    }

    try (Sender sender = new Sender(cluster)) {
      rejections.forEach(it -> sender.send(it.mark(cluster.topics())));
      sender.confirm();
    }
  }
}
