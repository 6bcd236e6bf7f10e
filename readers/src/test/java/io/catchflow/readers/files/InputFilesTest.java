package io.catchflow.readers.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputFilesTest {
  @TempDir Path folder;

  private InputFiles read(byte[] content, ReadOptions options) throws IOException {
    return InputFiles.read(List.of(Files.write(folder.resolve("in.csv"), content)), options);
  }

  private InputFiles read(String content) throws IOException {
    return read(content.getBytes(UTF_8), ReadOptions.DEFAULT);
  }

  private static List<Landing> landings(InputFiles files) {
    return files.tables().get(0).records().stream().map(Landing.class::cast).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stock,year,tonnes             | landings
          Species, Area, YEAR, Tonnes   | landings
          stock,name,species,area       | profiles
          code,species,resilience       | species
          area,name                     | areas
          """)
  void aFileIsKnownByItsHeader(String header, String kind) throws IOException {
    assertThat(read(header + "\n").tables().get(0).kind().name()).isEqualTo(kind);
  }

  @Test
  void anUnknownFileIsSkippedInAFolderAndRejectedWhenNamed() throws IOException {
    InputFiles named = read("stock,year,bbmsy\na,2020,1\n");
    InputFiles inFolder = InputFiles.read(List.of(folder), ReadOptions.DEFAULT);

    assertThat(named.rejections())
        .extracting(Rejection::getCause)
        .containsExactly(RejectionCause.UNKNOWN_LAYOUT);
    assertThat(inFolder.rejections()).isEmpty();
    assertThat(inFolder.notices()).singleElement().asString().contains("in.csv: skipped");
  }

  @Test
  void badLinesAreRejectedByNumberAndTheRestGoesOn() throws IOException {
    InputFiles files =
        read(
            "stock,year,tonnes\r\n"
                + "a,2001,1\r\n\r\n"
                + "a,2002,-4\r\n"
                + "\"a,2003,3\r\n"
                + "a,2004,4\r\n"
                + "a,2005,5,6\r\n");

    assertThat(landings(files)).extracting(Landing::getYear).containsExactly(2001, 2004);
    assertThat(files.rejections())
        .extracting(Rejection::getLine, line -> UTF_8.decode(line.getOriginal()).toString().strip())
        .containsExactly(tuple(4L, "a,2002,-4"), tuple(5L, "\"a,2003,3"), tuple(7L, "a,2005,5,6"));
  }

  @Test
  void identicalRowsAreARepeatAndDatedOnesAreRevisions() throws IOException {
    InputFiles files =
        read(
            """
            stock,year,tonnes,revisedAt
            a,2001,1,
            a,2001,1,
            a,2002,2,2003-01-01T00:00:00Z
            a,2002,3,2004-01-01T00:00:00Z
            """);

    assertThat(landings(files)).extracting(Landing::getTonnes).containsExactly(1.0, 2.0, 3.0);
    assertThat(files.rejections()).isEmpty();
  }

  @Test
  void conflictingRowsAreRejectedUnlessTheyAreToBeSummed() throws IOException {
    String byGear = "stock,year,tonnes,gear\na,2001,0.1,net\na,2001,0.1,line\na,2001,0.1,pot\n";

    assertThat(read(byGear).rejections())
        .hasSize(3)
        .allSatisfy(line -> assertThat(line.getReason()).contains("lines 2, 3, 4", "--sum-rows"));
    assertThat(landings(read(byGear.getBytes(UTF_8), new ReadOptions(UTF_8, null, true))))
        .extracting(Landing::getTonnes)
        .containsExactly(0.3);
  }

  @Test
  void aSpreadsheetsSemicolonsAndDecimalCommasAreRead() throws IOException {
    String text = "Landings\nstock;year;tonnes\nmérou;2001;1.234,5\nmérou;2002;1,234\n";

    assertThat(landings(read(text.getBytes(UTF_16), ReadOptions.DEFAULT)))
        .extracting(Landing::getStock, Landing::getTonnes)
        .containsExactly(tuple("mérou", 1234.5), tuple("mérou", 1.234));
  }

  @Test
  void aNumberThatCouldBeReadTwoWaysIsNotGuessed() throws IOException {
    assertThat(read("stock;year;tonnes\na;2001;1,234\n").rejections())
        .extracting(Rejection::getCause)
        .containsExactly(RejectionCause.AMBIGUOUS_NUMBER);
  }

  @Test
  void aWesternCodePageIsFoundAndAnotherIsRejectedUntilItIsNamed() throws IOException {
    Read western =
        new Read(
            read("stock,year,tonnes\nmérou,2001,1\n".getBytes(ISO_8859_1), ReadOptions.DEFAULT));
    Charset russian = Charset.forName("windows-1251");
    byte[] cyrillic = "stock,year,tonnes\nтреска,2001,1\n".getBytes(russian);

    assertThat(western.landings()).containsExactly("mérou 2001 1");
    assertThat(western.said()).contains("read as windows-1252");
    assertThat(read(cyrillic, ReadOptions.DEFAULT).rejections().get(0).getReason())
        .contains("--encoding");
    assertThat(landings(read(cyrillic, new ReadOptions(russian, null, false))).get(0).getStock())
        .isEqualTo("треска");
  }

  @Property(tries = 300, seed = "2")
  void guardedTextIsNoFormulaAndComesBackWhole(
      @ForAll @Chars({'=', '+', '-', '@', '\'', 'a'}) @StringLength(max = 4) String text) {
    assertThat(CsvText.guard(text)).doesNotMatch("[=+@-].*");
    assertThat(CsvText.unguard(CsvText.guard(text))).isEqualTo(text);
  }
}
