package io.catchflow.readers.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.refusal.Limits;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainersTest {
  private static final byte[] TABLE = "stock,year,tonnes\ncod,2001,5\ncod,2002,x\n".getBytes(UTF_8);

  @TempDir Path folder;

  private Read read(String name, byte[] bytes) throws IOException {
    return Read.of(ReadOptions.DEFAULT, Files.write(folder.resolve(name), bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packed = new GZIPOutputStream(out)) {
      packed.write(bytes);
    }
    return out.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return out.toByteArray();
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "Invented figures");
      Worksheet sheet = book.newWorksheet("North");
      sheet.value(0, 0, "Landings");
      sheet.value(2, 1, "Stock");
      sheet.value(2, 2, "Year");
      sheet.value(2, 3, "Catch (t)");
      for (int row = 3; row < 6; row++) {
        sheet.value(row, 1, "cod");
      }
      sheet.value(3, 2, LocalDate.of(2001, 6, 30));
      sheet.style(3, 2).format("yyyy-mm-dd").set();
      sheet.value(3, 3, 1.234);
      sheet.value(4, 2, 2002);
      sheet.value(4, 3, 0.1 + 0.2);
      sheet.value(5, 2, "2003");
      sheet.value(5, 3, "2,5");
      book.newWorksheet("Old").setVisibilityState(VisibilityState.HIDDEN);
    }
    return out.toByteArray();
  }

  @Test
  void anySheetOfAWorkbookIsReadWithItsDatesAndNumbers() throws IOException {
    Read read = read("book.xlsx", workbook());

    assertThat(read.landings()).containsExactly("cod 2001 1.234", "cod 2002 0.3", "cod 2003 2.5");
    assertThat(read.said())
        .contains("book.xlsx!Read me: skipped", "book.xlsx!Old: skipped, as the sheet is hidden");
  }

  @Test
  void anArchiveIsReadAsAFolderAndAProblemNamesItsMember() throws IOException {
    Read read =
        read(
            "all.zip",
            zip(
                Map.of(
                    "in/a.csv.gz",
                    gzip(TABLE),
                    "notes.txt",
                    "Hello".getBytes(UTF_8),
                    "__MACOSX/._a",
                    TABLE)));

    assertThat(read.landings()).containsExactly("cod 2001 5 lost_2002");
    assertThat(read.files().rejections())
        .extracting(
            Rejection::getSource,
            Rejection::getLine,
            line -> UTF_8.decode(line.getOriginal()).toString())
        .containsExactly(tuple(folder.resolve("all.zip") + "!in/a.csv.gz", 3L, "cod,2002,x\n"));
  }

  @Test
  void eachBadLineOfJsonIsRejectedOnItsOwn() throws IOException {
    String lines =
        """
        // invented
        {"stock":"cod","year":2001,"tonnes":1.234}
        {"stock":"cod","year":2002,"tones":2}
        {"stock":"cod",
        {"stock":"cod","year":2003,"tonnes":{"dk":1}}
        {"stock":"cod","year":2004,"tonnes":null,"deep":%s}
        {"stock":"cod","year":2005,"tonnes":null}
        """
            .formatted("[".repeat(Limits.JSON_DEPTH) + "]".repeat(Limits.JSON_DEPTH));
    Read read = read("in.jsonl", lines.getBytes(UTF_8));

    assertThat(read.landings())
        .containsExactly("cod 2001 1.234 lost_rows lost_2003", "cod 2005 missing");
    assertThat(read.files().rejections())
        .extracting(Rejection::getLine, Rejection::getCause)
        .containsExactly(
            tuple(3L, RejectionCause.MISSING_FIELD),
            tuple(4L, RejectionCause.UNDECODABLE),
            tuple(5L, RejectionCause.MALFORMED),
            tuple(6L, RejectionCause.TOO_LARGE));
  }

  @Test
  void aDamagedArchiveGivesTheTrueFiguresOrARejection() throws IOException {
    Random random = new Random(3);
    for (byte[] whole : List.of(gzip(TABLE), zip(Map.of("a.csv", TABLE)), workbook())) {
      List<String> truth = read("whole.zip", whole).landings();
      assertThat(read("cut.zip", Arrays.copyOf(whole, whole.length - 9)).problems())
          .singleElement()
          .asString()
          .contains("damaged");
      for (int round = 0; round < 40; round++) {
        byte[] damaged = whole.clone();
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
        Read read = read("damaged.zip", damaged);
        assertThat(
                read.landings().equals(truth)
                    || (read.landings().isEmpty() && !read.problems().isEmpty()))
            .as(read.said())
            .isTrue();
      }
    }
  }

  @Test
  void eachLimitIsRefusedByName() throws IOException {
    StringBuilder reporters = new StringBuilder("stock,year,tonnes,reporter\nhake,2001,1,A\n");
    IntStream.rangeClosed(0, Limits.REPORTERS)
        .forEach(i -> reporters.append("cod,2001,1,r").append(i).append('\n'));
    Read crowded = read("reporters.csv", reporters.toString().getBytes(UTF_8));

    assertThat(crowded.landings()).containsExactly("hake 2001 A 1");
    assertThat(crowded.problems().get(0)).contains("more than 1000 reporters");
    assertThat(read("deep.gz", gzip(gzip(gzip(gzip(TABLE))))).problems().get(0))
        .contains("more than 3 archives");
    assertThat(read("wide.csv", "a,".repeat(Limits.COLUMNS).getBytes(UTF_8)).problems().get(0))
        .contains("more than 10000 columns");
    assertThat(
            read("id.csv", ("stock,year,tonnes\n" + "x".repeat(201) + ",2001,1").getBytes(UTF_8))
                .problems()
                .get(0))
        .contains("longer than 200");
  }

  @Test
  void aCellBeyondAnySpreadsheetIsRefusedBeforeRoomIsMadeForIt() throws IOException {
    Map<String, byte[]> parts = new HashMap<>();
    try (ZipFile zip = new ZipFile(Files.write(folder.resolve("near.xlsx"), workbook()).toFile())) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        parts.put(
            part.getName(),
            new String(zip.getInputStream(part).readAllBytes(), UTF_8)
                .replace("r=\"D4\"", "r=\"ZZZZZZ4\"")
                .getBytes(UTF_8));
      }
    }

    assertThat(read("far.xlsx", zip(parts)).files().rejections())
        .extracting(Rejection::getCause)
        .containsExactly(RejectionCause.TOO_LARGE);
  }
}
