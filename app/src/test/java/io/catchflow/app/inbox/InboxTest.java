package io.catchflow.app.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.app.inbox.Courier.Receipt;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InboxTest {
  private final List<List<String>> sent = new ArrayList<>();
  private boolean kafkaIsDown;
  private Path folder;
  private Inbox inbox;

  @BeforeEach
  void watch(@TempDir Path temporary) throws IOException {
    folder = Inbox.create(temporary);
    inbox = new Inbox(folder, Duration.ofSeconds(1), this::read, line -> {});
  }

  private Courier.Parcel read(List<Path> files) throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    for (Path file : files) {
      texts.put(file, Files.readString(file).strip());
    }
    return () -> {
      if (kafkaIsDown) {
        throw new IllegalStateException("no broker");
      }
      sent.add(List.copyOf(texts.values()));
      return file ->
          new Receipt(
              List.of("read"),
              texts.get(file).equals("bad") ? List.of("line 1 is bad") : List.of());
    };
  }

  private void drop(String name, String text) throws IOException {
    Files.writeString(
        folder.resolve(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private void pollAt(int... seconds) {
    IntStream.of(seconds).forEach(second -> inbox.poll(Duration.ofSeconds(second).toNanos()));
  }

  @Test
  void filesThatComeTogetherAreSentTogetherAndFiledEachWithItsReport() throws IOException {
    drop("a.csv", "good\n");
    drop("c.csv.part", "unfinished\n");
    pollAt(0);
    drop("b.csv", "bad\n");
    pollAt(1, 2, 9);

    assertThat(sent).containsExactly(List.of("good", "bad"));
    assertThat(folder.resolve("done/a.csv")).hasContent("good");
    assertThat(folder.resolve("failed/b.csv.report.txt")).hasContent("read\nline 1 is bad");
    assertThat(folder.resolve("c.csv.part")).exists();
  }

  @Test
  void aFileThatGrowsOrStopsInMidLineIsWaitedFor() throws IOException {
    drop("a.csv", "go");
    pollAt(0, 1, 2);
    drop("a.csv", "od\n");
    pollAt(3, 4);

    assertThat(sent).containsExactly(List.of("good"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatIsOpenForWritingIsWaitedForHoweverLong() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("a.csv"))) {
      out.write("good\n".getBytes(UTF_8));
      pollAt(0, 1000);
      assertThat(sent).isEmpty();
    }
    pollAt(1001);

    assertThat(sent).hasSize(1);
  }

  @Test
  void aFileStaysUntilKafkaHasIt() throws IOException {
    drop("a.csv", "good\n");
    kafkaIsDown = true;
    pollAt(0, 1, 2);
    assertThat(folder.resolve("a.csv")).exists();
    kafkaIsDown = false;
    pollAt(3);

    assertThat(folder.resolve("done/a.csv")).exists();
  }

  @Test
  void aFileThatCannotBeReadFailsAloneAndNoNameIsOverwritten() throws IOException {
    drop("a.csv", "first\n");
    pollAt(0, 1);
    drop("a.csv", "second\n");
    Files.write(folder.resolve("b.csv"), new byte[] {(byte) 0xff, '\n'});
    pollAt(2, 3);

    assertThat(folder.resolve("done/a.csv")).hasContent("first");
    assertThat(folder.resolve("done/a-2.csv")).hasContent("second");
    assertThat(folder.resolve("failed/b.csv.report.txt")).content().contains("cannot be read");
  }
}
