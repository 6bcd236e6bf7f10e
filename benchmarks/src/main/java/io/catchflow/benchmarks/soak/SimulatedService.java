package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Service;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.pipeline.Instances;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** A new {@code serve} with its own broker, and a producer of simulated stocks. */
final class SimulatedService implements AutoCloseable {
  static final int YEARS = 40;
  static final double MEGABYTE = 1e6;
  private static final int FIRST_YEAR = 1981;
  private static final int AREAS = 10;

  private final Random random = new Random(1);
  private final Path folder = Files.createTempDirectory("catchflow-benchmark-");
  private final Service service;
  private final Cluster cluster;
  private final Sender sender;

  SimulatedService(String... flags) throws IOException {
    service =
        new Service(folder, folder.resolve("data"), null, List.of("-Xmx512m"), List.of(flags));
    service.startAndAwait();
    cluster = service.connect();
    sender = new Sender(cluster);
  }

  Service service() {
    return service;
  }

  Cluster cluster() {
    return cluster;
  }

  static String id(int stock) {
    return "s" + stock;
  }

  /** Every year's landings of so many stocks. */
  void load(int stocks) {
    for (int stock = 0; stock < stocks; stock++) {
      for (int year = 0; year < YEARS; year++) {
        land(stock, year);
      }
    }
  }

  /** A survey that falls to a third. */
  void survey(int stock) {
    for (int year = 0; year < YEARS; year++) {
      double value = 100 * Math.exp(0.2 * random.nextGaussian() - 1.1 * year / YEARS);
      send(
          "series",
          "{'stock':'%s','index':'survey','kind':'relative','year':%s,'value':%s}"
              .formatted(id(stock), FIRST_YEAR + year, Math.round(value)));
    }
  }

  /** A new figure for one of the stock's years. */
  void revise(int stock) {
    land(stock, random.nextInt(YEARS));
  }

  private void land(int stock, int year) {
    double tonnes = 1000 - 30 * Math.abs(year - YEARS / 2) + random.nextInt(200_000) / 1000.0;
    send(
        "landings",
        "{'stock':'%s','area':'a%s','year':%s,'tonnes':%s}"
            .formatted(id(stock), stock % AREAS, FIRST_YEAR + year, tonnes));
  }

  private void send(String topic, String json) {
    sender.send(
        new ProducerRecord<>(
            "catchflow." + topic, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns when all that was sent has reached the results. */
  void drain() {
    sender.confirm();
    new Instances(cluster).drain(Progress.SILENT);
  }

  /** Revises one of so many stocks at a steady rate, until the future is cancelled. */
  Future<?> stream(int stocks, int inASecond, ScheduledExecutorService clock) {
    return clock.scheduleAtFixedRate(
        () -> revise(random.nextInt(stocks)), 0, 1_000_000 / inASecond, TimeUnit.MICROSECONDS);
  }

  @Override
  public void close() throws IOException {
    sender.close();
    cluster.close();
    service.close();
    Utils.delete(folder.toFile());
  }
}
