package example;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.NullMarked;

/** Prints each stock's status, and then every later revision of it. */
@NullMarked
public final class StatusSubscriber {
  private static final String TOPIC = "catchflow.stock-status";
  private static final Wire<StockStatus> WIRE = Wire.of(StockStatus.class);
  private static final Map<Integer, Schema> SCHEMAS = new HashMap<>();

  private StatusSubscriber() {}

  /** Takes the broker's HOST:PORT, and the schema registry's URL if Catchflow has one. */
  public static void main(String[] args) {
    if (args.length == 0 || args.length > 2) {
      System.err.println("Usage: StatusSubscriber HOST:PORT [REGISTRY_URL]");
      System.exit(2);
    }
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers", args[0],
            "isolation.level", "read_committed",
            "allow.auto.create.topics", false);
    Map<String, Long> revisions = new HashMap<>();
    try (var kafka =
        new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
      // The topic keeps each stock's latest record, so to read it all is to know every status.
      List<TopicPartition> partitions =
          kafka.partitionsFor(TOPIC).stream()
              .map(partition -> new TopicPartition(TOPIC, partition.partition()))
              .toList();
      if (partitions.isEmpty()) {
        System.err.println("There is no topic " + TOPIC + "; start Catchflow first");
        System.exit(1);
      }
      kafka.assign(partitions);
      kafka.seekToBeginning(partitions);
      while (!System.out.checkError()) {
        for (var record : kafka.poll(Duration.ofSeconds(1))) {
          // A tombstone follows the status that says that a stock is removed.
          if (record.value() == null) {
            continue;
          }
          StockStatus status =
              args.length == 1
                  ? WIRE.decode(record.value())
                  : WIRE.decode(record.value(), id -> schema(args[1], id));
          // A record may be repeated, or come after a later one.
          if (status.getRevision() > revisions.getOrDefault(status.getStock(), 0L)) {
            revisions.put(status.getStock(), status.getRevision());
            System.out.println(describe(status));
          }
        }
      }
    }
  }

  private static String describe(StockStatus status) {
    if (status.getRemoved()) {
      return "%s\t%s\tremoved".formatted(status.getStock(), status.getRevision());
    }
    Quantiles b = status.getBbmsy();
    String estimate =
        b == null
            ? String.valueOf(status.getReason())
            : String.format(
                Locale.ROOT, "B/Bmsy %.2f (%.2f to %.2f)", b.getQ50(), b.getQ025(), b.getQ975());
    return "%s\t%s\t%s\t%s"
        .formatted(status.getStock(), status.getRevision(), status.getStatus(), estimate);
  }

  private static Schema schema(String registry, int id) {
    return SCHEMAS.computeIfAbsent(
        id,
        unknown -> {
          try (InputStream in = URI.create(registry + "/schemas/ids/" + id).toURL().openStream()) {
            String text = new ObjectMapper().readTree(in).get("schema").asText();
            return new Schema.Parser().parse(text);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
