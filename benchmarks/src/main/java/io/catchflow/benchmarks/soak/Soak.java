package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Service;
import io.catchflow.checks.processes.Wait;
import io.catchflow.processors.progress.Progress;
import io.catchflow.routes.pipeline.Instances;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** Holds {@code serve}, at its defaults, under a steady stream of simulated revisions. */
public final class Soak {
  private static final int FIRST_YEAR = 1981;
  private static final int YEARS = 40;
  private static final int AREAS = 10;
  private static final int SAMPLES = 15;
  private static final double MEGABYTE = 1 << 20;
  private static final String LATENCY = "catchflow_status_latency_seconds_";

  private final Random random = new Random(1);
  private final Service service;
  private final Sender sender;
  private final int stocks;
  private final int rate;

  private Soak(Service service, Sender sender, int stocks, int rate) {
    this.service = service;
    this.sender = sender;
    this.stocks = stocks;
    this.rate = rate;
  }

  /** Takes the seconds to measure for, the revisions in a second, and the number of stocks. */
  public static void main(String[] args) throws IOException {
    int seconds = Integer.parseInt(args[0]);
    int rate = Integer.parseInt(args[1]);
    Path folder = Files.createTempDirectory("catchflow-soak-");
    List<String> faults;
    try (Service service =
        new Service(folder, folder.resolve("data"), null, List.of("-Xmx512m"), List.of())) {
      service.startAndAwait();
      try (Cluster cluster = service.connect();
          Sender sender = new Sender(cluster)) {
        Soak soak = new Soak(service, sender, Integer.parseInt(args[2]), rate);
        soak.sendHistory();
        new Instances(cluster).drain(Progress.SILENT);
        List<Verdict.Sample> samples = soak.measure(Math.max(1, seconds / SAMPLES));
        print("first", Verdict.first(samples));
        print("last", Verdict.last(samples));
        faults = Verdict.faults(samples, rate);
      }
    }
    if (faults.isEmpty()) {
      System.out.println("Verdict: flat memory and bounded lag");
      Utils.delete(folder.toFile());
    } else {
      System.out.println("Verdict: " + String.join("; ", faults) + ". The log is in " + folder);
    }
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  private static void print(String when, Verdict.Sample sample) {
    System.out.printf(
        "%8s %18.1f %8.0f %10.2f%n",
        when, sample.heapMegabytes(), sample.lag(), sample.latencySeconds());
  }

  private void sendHistory() {
    for (int stock = 0; stock < stocks; stock++) {
      for (int year = 0; year < YEARS; year++) {
        send(stock, year);
      }
    }
    sender.confirm();
  }

  private void send(int stock, int year) {
    int tonnes = 1000 - 30 * Math.abs(year - YEARS / 2) + random.nextInt(200);
    String json =
        "{\"stock\":\"s%s\",\"area\":\"a%s\",\"year\":%s,\"tonnes\":%s}"
            .formatted(stock, stock % AREAS, FIRST_YEAR + year, tonnes);
    sender.send(new ProducerRecord<>("catchflow.landings", json.getBytes(StandardCharsets.UTF_8)));
  }

  private List<Verdict.Sample> measure(int secondsApart) throws IOException {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    Future<?> stream =
        clock.scheduleAtFixedRate(
            () -> send(random.nextInt(stocks), random.nextInt(YEARS)),
            0,
            1_000_000 / rate,
            TimeUnit.MICROSECONDS);
    // The first stretch fills buffers and compiles, and is not judged.
    Wait.millis(1000L * secondsApart);
    long start = System.nanoTime();
    long diskAtStart = diskBytes();
    double[] before = service.meters(LATENCY + "sum", LATENCY + "count");
    List<Verdict.Sample> samples = new ArrayList<>();
    System.out.printf("%8s %18s %8s %10s%n", "s", "MB after full GC", "lag", "latency s");
    double elapsed = 0;
    for (int i = 0; i < SAMPLES; i++) {
      Wait.millis(1000L * secondsApart);
      double[] now = service.meters(LATENCY + "sum", LATENCY + "count", "catchflow_consumer_lag");
      double latency = (now[0] - before[0]) / (now[1] - before[1]);
      double heap = service.jvm().liveHeapBytes() / MEGABYTE;
      samples.add(new Verdict.Sample(heap, now[2], latency));
      elapsed = (System.nanoTime() - start) / 1e9;
      print(Long.toString(Math.round(elapsed)), samples.get(i));
      before = now;
    }
    if (stream.isDone()) {
      Cluster.await(stream, "The stream of revisions broke off");
    }
    clock.shutdownNow();
    double kilobytes = (diskBytes() - diskAtStart) / 1024.0;
    System.out.printf("Disk: %.1f kB a revision, before compaction%n", kilobytes / elapsed / rate);
    return samples;
  }

  private long diskBytes() throws IOException {
    try (Stream<Path> files = Files.walk(service.data())) {
      return files
          .filter(file -> file.toString().endsWith(".log"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }
}
