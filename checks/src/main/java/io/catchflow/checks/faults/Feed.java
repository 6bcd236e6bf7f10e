package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A producer that plays the script. What it sends during an outage waits in its buffer. */
final class Feed implements AutoCloseable {
  /** Longer than the folds' quiet period, so that each step gives a revision of its own. */
  private static final int STEP_MILLIS = 400;

  private final Script script;
  private final Producer<String, byte[]> producer;
  private final List<Future<?>> sent = new ArrayList<>();
  private int round;
  private int step = Script.STEPS;

  Feed(Cluster cluster, Script script) {
    this.script = script;
    producer =
        cluster.newProducer(
            Map.of(
                "delivery.timeout.ms", 600_000,
                "metadata.max.idle.ms", 3_600_000,
                "metadata.recovery.strategy", "none"));
    // Known now and never forgotten, since a send would block on a look-up during an outage.
    cluster.topics().all().forEach(topic -> producer.partitionsFor(topic.name()));
    send(script.history());
  }

  void nextRound() {
    round++;
    step = 0;
  }

  boolean hasStep() {
    return step < Script.STEPS;
  }

  void step() {
    send(script.step(round, step++));
  }

  /** Sends up to so many steps, each after a pause. */
  void steps(int count) {
    for (int i = 0; i < count && hasStep(); i++) {
      Wait.millis(STEP_MILLIS);
      step();
    }
  }

  private void send(List<Script.Line> lines) {
    lines.forEach(
        line -> send(line.topic(), line.key(), line.json().getBytes(StandardCharsets.UTF_8)));
  }

  void send(String topic, String key, byte @Nullable [] value) {
    sent.add(producer.send(new ProducerRecord<>("catchflow." + topic, key, value)));
  }

  /** Sends the rest of the round, and returns once Kafka has acknowledged all of it. */
  void finish() {
    steps(Script.STEPS);
    sent.forEach(record -> Cluster.await(record, "Kafka did not take the input"));
    sent.clear();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
