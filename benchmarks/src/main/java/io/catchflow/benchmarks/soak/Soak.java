package io.catchflow.benchmarks.soak;

import io.catchflow.checks.processes.Service;
import io.catchflow.checks.processes.Wait;
import io.catchflow.routes.topics.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;

/** Holds {@code serve}, at its defaults, under a steady stream of simulated revisions. */
public final class Soak {

  private static final int SAMPLES = 15;

  private static final String LATENCY = "catchflow_status_latency_seconds_";

  private final SimulatedService served;
  private final Service service;
  private final int stocks;
  private final int rate;

  private Soak(SimulatedService served, int stocks, int rate) {
    this.served = served;
    service = served.service();
    this.stocks = stocks;
    this.rate = rate;
  }

  /** Takes the seconds to measure for, the revisions in a second, and the number of stocks. */
  public static void main(String[] args) throws IOException {
    int seconds = Integer.parseInt(args[0]);
    int rate = Integer.parseInt(args[1]);
    int stocks = Integer.parseInt(args[2]);
    List<String> faults;
    try (SimulatedService served = new SimulatedService()) {
      served.load(stocks);
      served.drain();
      List<Verdict.Sample> samples =
          new Soak(served, stocks, rate).measure(Math.max(1, seconds / SAMPLES));
      print("first", Verdict.first(samples));
      print("last", Verdict.last(samples));
      faults = Verdict.faults(samples, rate);
      System.out.print(served.service().jvm().log());
    }
    System.out.println(
        "Verdict: "
            + (faults.isEmpty() ? "flat memory and bounded lag" : String.join("; ", faults)));
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  private static void print(String when, Verdict.Sample sample) {
    System.out.printf(
        "%8s %18.1f %8.0f %10.2f%n",
        when, sample.heapMegabytes(), sample.lag(), sample.latencySeconds());
  }

  private List<Verdict.Sample> measure(int secondsApart) throws IOException {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    Future<?> stream = served.stream(stocks, rate, clock);
    // The first stretch fills buffers and compiles, and is not judged.
    Wait.millis(1000L * secondsApart);
    long start = System.nanoTime();

    double[] before = service.meters(LATENCY + "sum", LATENCY + "count");
    List<Verdict.Sample> samples = new ArrayList<>();
    System.out.printf("%8s %18s %8s %10s%n", "s", "MB after full GC", "lag", "latency s");

    for (int i = 0; i < SAMPLES; i++) {
      Wait.millis(1000L * secondsApart);
      double[] now = service.meters(LATENCY + "sum", LATENCY + "count", "catchflow_consumer_lag");
      double latency = (now[0] - before[0]) / (now[1] - before[1]);
      double heap = service.jvm().liveHeapBytes() / SimulatedService.MEGABYTE;
      samples.add(new Verdict.Sample(heap, now[2], latency));
      double elapsed = (System.nanoTime() - start) / 1e9;
      print(Long.toString(Math.round(elapsed)), samples.get(i));
      before = now;
    }
    if (stream.isDone()) {
      Cluster.await(stream, "The stream of revisions broke off");
    }
    clock.shutdownNow();
    return samples;
  }
}
