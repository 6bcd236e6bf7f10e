package io.catchflow.app.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.DefaultRecordBatch;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.record.internal.Records;

/**
 * A partition's files, read without a broker and never changed.
 *
 * @param stray whether Kafka has set it aside, since its metadata did not know it
 */
record PartitionFolder(Path path, TopicPartition partition, boolean stray) {
  private static final Pattern NAME = Pattern.compile("(.+)-(\\d{1,9})(\\.\\p{XDigit}+-stray)?");
  private static final Pattern TOPIC_ID = Pattern.compile("topic_id: *(\\S+)");
  private static final Pattern LAST_EPOCH = Pattern.compile("(\\d{1,9}) (\\d{1,18})\\s*\\z");

  /** A leader's term, and the end of the log when it began. */
  record Epoch(int number, long startOffset) {}

  /** All in a broker's folder, but for those of deleted topics. */
  static List<PartitionFolder> in(Path kafka) throws IOException {
    List<PartitionFolder> all = new ArrayList<>();
    for (Path path : sorted(kafka)) {
      Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
      if (name.matches() && Files.isDirectory(path)) {
        TopicPartition partition =
            new TopicPartition(name.group(1), Integer.parseInt(name.group(2)));
        all.add(new PartitionFolder(path, partition, name.group(3) != null));
      }
    }
    return all;
  }

  private static List<Path> sorted(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** Those that are not empty, in the order of their offsets. */
  List<Path> files(String extension) throws IOException {
    return sorted(path).stream()
        .filter(file -> file.toString().endsWith(extension) && file.toFile().length() > 0)
        .toList();
  }

  Optional<String> topicId() throws IOException {
    return find(TOPIC_ID, "partition.metadata").map(found -> found.group(1));
  }

  Optional<Epoch> lastEpoch() throws IOException {
    return find(LAST_EPOCH, "leader-epoch-checkpoint")
        .map(it -> new Epoch(Integer.parseInt(it.group(1)), Long.parseLong(it.group(2))));
  }

  private Optional<Matcher> find(Pattern pattern, String name) throws IOException {
    Path file = path.resolve(name);
    return Files.isRegularFile(file)
        ? Optional.of(pattern.matcher(Files.readString(file, StandardCharsets.ISO_8859_1)))
            .filter(Matcher::find)
        : Optional.empty();
  }

  /**
   * Passes on the batches of a segment or a snapshot whose checksums hold.
   *
   * @param beyondDamage whether to look for more after bytes that are no batch. Kafka does not.
   * @return how many bytes could not be read
   */
  static int read(Path file, boolean beyondDamage, Consumer<RecordBatch> each) throws IOException {
    ByteBuffer bytes;
    try (FileChannel channel = FileChannel.open(file)) {
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    }
    int unread = bytes.limit();
    for (int at = 0; at < bytes.limit(); ) {
      Optional<RecordBatch> batch = batchAt(bytes, at);
      if (batch.isPresent()) {
        each.accept(batch.get());
        at += batch.get().sizeInBytes();
        unread -= batch.get().sizeInBytes();
      } else {
        at = beyondDamage ? at + 1 : bytes.limit();
      }
    }
    return unread;
  }

  private static Optional<RecordBatch> batchAt(ByteBuffer bytes, int at) {
    int left = bytes.limit() - at;
    if (left < DefaultRecordBatch.RECORD_BATCH_OVERHEAD
        || bytes.get(at + Records.MAGIC_OFFSET) != RecordBatch.MAGIC_VALUE_V2) {
      return Optional.empty();
    }
    long size = (long) Records.LOG_OVERHEAD + bytes.getInt(at + Records.SIZE_OFFSET);
    if (size < DefaultRecordBatch.RECORD_BATCH_OVERHEAD || size > left) {
      return Optional.empty();
    }
    RecordBatch batch =
        MemoryRecords.readableRecords(bytes.slice(at, (int) size)).batchIterator().next();
    return Optional.of(batch).filter(RecordBatch::isValid);
  }
}
