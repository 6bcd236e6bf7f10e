package io.catchflow.checks.faults;

import io.catchflow.checks.processes.Brokers;
import io.catchflow.checks.processes.Jvm;
import io.catchflow.checks.processes.Service;
import io.catchflow.checks.processes.Wait;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.pipeline.Instances;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One deployment under test, with its producer and its subscriber. It lasts for many rounds. */
final class Rig implements AutoCloseable {
  private static final List<String> FLAGS =
      List.of(
          "--methods=cmsy",
          "--set=ecosystem.draws=100",
          "--set=fit.threads=1",
          "--set=fold.quiet-period=150ms",
          "--set=topics.partitions=2");

  private final Path folder;
  private final @Nullable Brokers brokers;
  private final List<Service> services = new ArrayList<>();
  private final Cluster cluster;
  private final Feed feed;
  private final Subscriber subscriber;

  /**
   * Starts it, and sends the script's history. Should that fail, its processes end with this one.
   *
   * @param brokerCount zero for the embedded broker
   */
  Rig(Path folder, int brokerCount, int instances, Script script) throws IOException {
    this.folder = folder;
    brokers = brokerCount == 0 ? null : new Brokers(folder, brokerCount);
    if (brokers != null) {
      brokers.start();
    }
    for (int i = 0; i < instances; i++) {
      addService(folder.resolve("data-" + i)).jvm().start();
    }
    services.forEach(service -> service.awaitLog("Ready:"));
    cluster = service().connect();
    subscriber = new Subscriber(cluster);
    feed = new Feed(cluster, script);
  }

  /** Prepares another instance, which is checked after each round until it is removed. */
  Service addService(Path data) throws IOException {
    Service service =
        new Service(
            Files.createTempDirectory(Files.createDirectories(folder), "serve-"),
            data,
            brokers == null ? null : brokers.servers(),
            Jvm.SHORT_LIVED,
            FLAGS);
    services.add(service);
    return service;
  }

  void remove(Service service) {
    service.close();
    services.remove(service);
  }

  Service service() {
    return services.get(0);
  }

  List<Service> services() {
    return List.copyOf(services);
  }

  Brokers brokers() {
    return Objects.requireNonNull(brokers);
  }

  Cluster cluster() {
    return cluster;
  }

  Feed feed() {
    return feed;
  }

  int changes() {
    return subscriber.changes();
  }

  /** Ends the round, and waits for the pipeline to come to these statuses of its own accord. */
  void awaitStatuses(RoundResult expected) {
    feed.finish();
    Wait.until(
        "every stock's status rests on the input that it should",
        () -> {
          services.forEach(service -> service.jvm().requireAlive());
          return subscriber.inputHashes().equals(expected.inputHashes());
        });
  }

  /**
   * Ends the round, drains, and checks what the subscriber has met.
   *
   * @throws AssertionError if it met what it should not
   */
  RoundResult settle() throws IOException {
    feed.finish();
    CompletableFuture<Void> drain =
        CompletableFuture.runAsync(() -> new Instances(cluster).drain(Progress.SILENT));
    Wait.until("the pipeline has drained", drain::isDone);
    drain.join();
    require(subscriber.faults());
    String servers = cluster.properties().servers();
    return new RoundResult(
        subscriber.inputHashes(), RoundResult.export(servers, folder.resolve("out")));
  }

  /** Ends the round with every check. */
  void verify(RoundResult expected) throws IOException {
    awaitStatuses(expected);
    require(Checks.sameExports(expected.exports(), settle().exports()));
    for (Service service : services) {
      Wait.until("/health is 200", () -> service.get("/health").statusCode() == 200);
      expected.inputHashes().forEach((stock, hash) -> awaitAnswer(service, stock, hash));
      Wait.until(
          "the removed stock has left the API",
          () -> service.get("/api/stocks/" + Script.FLEETING).statusCode() == 404);
    }
  }

  private static void awaitAnswer(Service service, String stock, String hash) {
    String id = URLEncoder.encode(stock, StandardCharsets.UTF_8).replace("+", "%20");
    Wait.until(
        "every instance's API has the last status of " + stock,
        () -> service.get("/api/stocks/" + id).body().contains(hash));
  }

  static void require(List<String> faults) {
    require(faults.isEmpty(), faults.stream().limit(3).collect(Collectors.joining("; ")));
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  @Override
  public void close() {
    feed.close();
    subscriber.close();
    cluster.close();
    services.forEach(Service::close);
    if (brokers != null) {
      brokers.close();
    }
  }
}
