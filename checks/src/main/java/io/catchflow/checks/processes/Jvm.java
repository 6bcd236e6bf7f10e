package io.catchflow.checks.processes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A Java program on this one's class path, which can be stopped and started again. */
public final class Jvm implements AutoCloseable {
  /** For processes that live for seconds: the quick compiler alone halves their CPU time. */
  public static final List<String> SHORT_LIVED =
      List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  /** Below the ports that the system hands out, so none is taken while its owner restarts. */
  private static final int FIRST_PORT = 20_000;

  private static final int PORTS = 12_000;
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(PORTS));

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
  }

  private final ProcessBuilder builder;
  private final Path log;
  private @Nullable Process process;
  private int logStart;

  /** Prepares it, to run in a folder that also takes its log. */
  Jvm(Path folder, List<String> options, String mainClass, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(tool("java")));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    command.addAll(arguments);
    log = folder.resolve("log.txt");
    builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("CATCHFLOW_"));
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** A port on loopback that is free now. */
  static int freePort() throws IOException {
    for (int tries = 1; ; tries++) {
      int port = FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS;
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException e) {
        if (tries == PORTS) {
          throw e;
        }
      }
    }
  }

  public void start() throws IOException {
    logStart = wholeLog().length();
    process = builder.start();
  }

  private Process process() {
    return Objects.requireNonNull(process, "not started");
  }

  boolean isAlive() {
    return process != null && process.isAlive();
  }

  /** Throws if it has ended by itself. */
  public void requireAlive() {
    if (!isAlive()) {
      throw new AssertionError("a process ended by itself; see " + log);
    }
  }

  /** What it has printed since its last start. */
  public String log() {
    return wholeLog().substring(logStart);
  }

  private String wholeLog() {
    try {
      return Files.exists(log) ? Files.readString(log, StandardCharsets.ISO_8859_1) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int awaitExit() {
    Wait.until("a process ends", () -> !isAlive());
    return process().exitValue();
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() {
    process().destroy();
    return awaitExit();
  }

  /** Sends a signal such as STOP or CONT. */
  public void signal(String name) throws IOException {
    output("sh", "-c", "kill -" + name + " " + process().pid());
  }

  public Duration cpuTime() {
    return process().info().totalCpuDuration().orElseThrow();
  }

  /** The bytes that it has read from files and sockets, as Linux counts them. */
  public long bytesRead() throws IOException {
    String first =
        Files.readAllLines(Path.of("/proc", Long.toString(process().pid()), "io")).get(0);
    return Long.parseLong(first.substring("rchar: ".length()));
  }

  /** The bytes on its heap after a full collection. */
  public long liveHeapBytes() throws IOException {
    String[] histogram =
        output(tool("jcmd"), Long.toString(process().pid()), "GC.class_histogram")
            .strip()
            .split("\\s+", -1);
    return Long.parseLong(histogram[histogram.length - 1]);
  }

  private static String output(String... command) throws IOException {
    Process helper = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(helper.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (helper.onExit().join().exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }

  /** As {@code kill -9} does. */
  public void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    kill();
  }
}
