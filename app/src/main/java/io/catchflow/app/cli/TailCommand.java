package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.export.RecordJson;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.processors.cleaning.InputValues;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.TopicReader;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Envelope;
import io.catchflow.schemas.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catchflow tail}. */
@Command(
    name = "tail",
    description = "Prints a topic from its start as lines of JSON, and follows it.",
    footer = {"  catchflow tail status-changes", "  catchflow tail rejected --no-follow"})
final class TailCommand implements Callable<Integer> {
  @Parameters(paramLabel = "TOPIC", description = "With or without the prefix.")
  private String name = "";

  @Option(names = "--no-follow", description = "Exit at the topic's end.")
  private boolean noFollow;

  @Mixin private ClientFlags flags;

  private final Console console;
  private boolean warned;

  TailCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.CLUSTER))) {
      Topics topics = deployment.topics();
      Topic<?> topic = find(topics, name);
      TopicReader reader = deployment.own(new TopicReader(deployment.connect(), List.of(topic)));
      Consumer<ConsumerRecord<String, byte[]>> print =
          record ->
              console
                  .out()
                  .println(
                      RecordJson.of(
                          record.value() == null
                              ? tombstone(record.key())
                              : content(topics, topic, record.value())));
      reader.readToEnd(print);
      // The error is a closed pipe, as after "| head".
      while (!noFollow && !console.out().checkError()) {
        reader.poll(print);
      }
      return ExitStatus.SUCCESS;
    } catch (InterruptException e) {
      return ExitStatus.SUCCESS;
    }
  }

  static Topic<?> find(Topics topics, String name) {
    String known = topics.all().stream().map(Topic::name).collect(Collectors.joining(", "));
    return topics
        .named(name)
        .orElseThrow(
            () -> new UsageException(BadInput.quote(name) + " is none of the topics: " + known));
  }

  private static Object tombstone(@Nullable String key) {
    Map<String, @Nullable String> fields = new LinkedHashMap<>();
    fields.put("raw", null);
    fields.put("key", key);
    return fields;
  }

  /** The record, or else the bytes as they came: an input topic also holds JSON, and mistakes. */
  private Object content(Topics topics, Topic<?> topic, byte[] value) {
    try {
      if (Envelope.isFramed(value)) {
        return avro(topics, topic, value);
      }
    } catch (BadInput | AvroRuntimeException e) {
      if (!warned) {
        console.say("Showing some records raw: " + BadInput.printable("" + e.getMessage()));
      }
      warned = true;
    }
    return Collections.singletonMap("raw", ByteBuffer.wrap(value));
  }

  /** A producer's own schema is read as cleaning reads it, within the same limits. */
  private static Object avro(Topics topics, Topic<?> topic, byte[] value) throws BadInput {
    boolean tile = topic.name().equals(topics.tiles().name()) && topics.isTile(value);
    if (tile || topic.equals(topics.geometries())) {
      Wire<?> wire = tile ? Tiles.WIRE : topic.wire();
      return wire.decode(topics.inputValues().selfContained(wire, value));
    }
    Envelope record = topic.wire().open(value, topic.registry()::schema);
    for (InputKind<?> kind : InputKinds.all()) {
      if (topic.equals(topics.input(kind))
          && Envelope.isConfluent(value)
          && !record.schema().equals(topic.wire().schema())) {
        return new TreeMap<>(InputValues.cells(kind, record));
      }
    }
    return topic.wire().decode(record);
  }
}
