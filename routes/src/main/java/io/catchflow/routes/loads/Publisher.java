package io.catchflow.routes.loads;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.StableEncoding;
import io.catchflow.schemas.internal.Load;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends what files hold to the input topics, and their bad lines to {@code rejected}.
 *
 * <p>A file's undated rows count as issued now, and a later file's just after an earlier one's. A
 * file that was loaded before, unchanged, is sent with its first date, and so undoes nothing.
 */
public final class Publisher {

  private static final String STEP = "Publishing";

  private final Cluster cluster;
  private final InputFiles files;
  private final LoadLog log;
  private final Progress progress;
  private final long total;
  private long sent;

  private Publisher(Cluster cluster, InputFiles files, Progress progress) {
    this.cluster = cluster;
    this.files = files;
    this.progress = progress;
    log = LoadLog.read(cluster);
    total = files.recordCount();
  }

  /** Returns once Kafka has acknowledged everything. */
  public static void publish(Cluster cluster, InputFiles files, Progress progress) {
    publish(cluster, files, LoadOptions.DEFAULT, progress);
  }

  public static void publish(
      Cluster cluster, InputFiles files, LoadOptions options, Progress progress) {
    if (files.isEmpty()) {
      return;
    }
    Publisher publisher = new Publisher(cluster, files, progress);
    EarlierLoads earlier = new EarlierLoads(cluster, publisher.log, files, options);
    List<Load> loads = earlier.dated(publisher.loads(System.currentTimeMillis(), 1));
    try (Sender sender = new Sender(cluster)) {
      publisher.send(loads, null, sender);
      earlier.withdrawWhatIsGone(loads, sender);
      earlier.settleWhatIsMended(sender);
      sender.confirm();
    }
  }

  /** Sends files as a correction of what they held when they were published at this time. */
  public static void publishAsOf(
      Cluster cluster, InputFiles files, long timestampMillis, Progress progress) {
    Publisher publisher = new Publisher(cluster, files, progress);
    try (Sender sender = new Sender(cluster)) {
      // The new load's rank is higher, so a corrected row outranks the one of the same time.
      publisher.send(publisher.loads(timestampMillis, 0), timestampMillis, sender);
    }
  }

  /** One for each table, so many milliseconds apart. */
  private List<Load> loads(long fromMillis, int apart) {
    Map<String, List<Rejection>> bad =
        files.rejections().stream().collect(Collectors.groupingBy(Rejection::getSource));
    Map<String, Integer> seen = new HashMap<>();
    List<Load> loads = new ArrayList<>();
    for (Table<?> table : files.tables()) {
      // A bad line counts by its bytes alone, since a later release may word its reason otherwise.
      Stream<Rejection> lines =
          bad.getOrDefault(table.source(), List.of()).stream()
              .map(line -> Rejection.newBuilder().setOriginal(line.getOriginal()).build());
      String kind = table.kind().name();
      int nth = seen.merge(table.source() + '\0' + kind, 1, Integer::sum);
      Load load =
          log.next(
              table.source(),
              nth == 1 ? kind : kind + "/" + nth,
              hash(Stream.concat(table.records().stream(), lines)),
              Instant.ofEpochMilli(fromMillis + (long) apart * loads.size()));
      load.put("sample", EarlierLoads.sample(table));
      load.put("endedAt", Instant.ofEpochMilli(fromMillis + apart * (files.tables().size() - 1L)));
      loads.add(load);
    }
    return loads;
  }

  private static String hash(Stream<? extends SpecificRecord> records) {
    MessageDigest digest = Fingerprints.digest();
    records.forEach(record -> digest.update(StableEncoding.of(record)));
    return HexFormat.of().formatHex(digest.digest());
  }

  private void send(List<Load> loads, @Nullable Long asOfMillis, Sender sender) {
    log.record(cluster.topics(), sender, loads);
    Map<String, Load> bySource = new HashMap<>();
    // Landings go last, so that no stock is fitted before its profile and its surveys have come.
    Comparator<Integer> landingsLast =
        Comparator.comparing(i -> files.tables().get(i).kind().equals(InputKinds.LANDINGS));
    for (int i : IntStream.range(0, loads.size()).boxed().sorted(landingsLast).toList()) {
      Table<?> table = files.tables().get(i);
      send(table, loads.get(i), sender);
      bySource.put(table.source(), loads.get(i));
    }
    for (Rejection line : files.rejections()) {
      Load load = bySource.get(line.getSource());
      if (load == null) {
        sender.send(cluster.topics().rejection(line), asOfMillis);
      } else {
        send(line, load, sender);
      }
    }
    sender.confirm();
  }

  /** Dated rows all count as sent at the end, so that the order of the files has no say in them. */
  private <T extends SpecificRecord> void send(Table<T> table, Load load, Sender sender) {
    Topic<T> topic = cluster.topics().input(table.kind());
    for (T record : table.records()) {
      Instant at = Cleaner.revisedAt(record) == null ? load.getLoadedAt() : load.getEndedAt();
      Outgoing row = topic.record(InputLog.key(table.kind(), record), record);
      sender.send(Sequence.stated(row.at(at.toEpochMilli()), load.getRank()));
      progress.update(STEP, ++sent, total);
    }
  }

  /** A rejected line takes its file's time, which a replay will need. */
  private void send(Rejection line, Load load, Sender sender) {
    Outgoing rejection = cluster.topics().rejection(line);
    sender.send(rejection, load.getLoadedAt().toEpochMilli());
    if (log.isReadable()) {
      Settled.noticeOf(cluster.topics(), rejection, line, load.getEndedAt(), null)
          .ifPresent(notice -> sender.send(notice, null));
    }
  }
}
