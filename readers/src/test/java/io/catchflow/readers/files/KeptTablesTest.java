package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases under {@code tables/}, whose README says how they are written. */
class KeptTablesTest {
  private static final Pattern DIRECTIVE = Pattern.compile("(--|with|[>?!]) (.*)");

  @TempDir Path folder;

  static Stream<Named<List<String>>> cases() throws IOException {
    List<Named<List<String>>> cases = new ArrayList<>();
    for (String name : List.of("columns", "counting", "units-and-series", "whole-files")) {
      for (String line : Files.readAllLines(Read.fixture("../tables/" + name + ".txt"))) {
        if (line.startsWith("== ")) {
          cases.add(Named.of(line.substring(3), new ArrayList<>(List.of(line))));
        } else {
          cases.get(cases.size() - 1).getPayload().add(line);
        }
      }
    }
    return cases.stream();
  }

  private static List<String> directives(List<String> lines, String mark) {
    return lines.stream()
        .filter(line -> line.startsWith(mark + " "))
        .map(line -> line.substring(mark.length() + 1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aTableGivesItsRightFiguresOrARefusal(List<String> lines) throws IOException, BadInput {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("-- ")) {
        List<String> rows =
            lines.stream().skip(i + 1L).takeWhile(DIRECTIVE.asMatchPredicate().negate()).toList();
        files.add(write(List.of(lines.get(i).substring(3).split(" ", -1)), rows));
      }
    }
    List<String> rule = directives(lines, "with");
    ReadOptions options =
        rule.isEmpty()
            ? ReadOptions.DEFAULT
            : Read.mapping("[[file]]\nname = '*'\n" + String.join("\n", rule));

    Read read = Read.of(options, files.toArray(Path[]::new));

    String problems = String.join("\n", read.problems());
    String told = lines.get(0) + "\n" + read.said() + "\n" + problems;
    assertThat(Stream.concat(read.landings().stream(), read.observations().stream()))
        .as(told)
        .containsExactlyInAnyOrderElementsOf(
            directives(lines, ">").stream()
                .flatMap(line -> Stream.of(line.split("; ", -1)))
                .toList());
    directives(lines, "?").forEach(words -> assertThat(read.said()).as(told).contains(words));
    directives(lines, "!").forEach(words -> assertThat(problems).as(told).contains(words));
    assertThat(problems.isEmpty()).as(told).isEqualTo(directives(lines, "!").isEmpty());
  }

  private Path write(List<String> nameAndMerges, List<String> rows) throws IOException {
    Path file = folder.resolve(nameAndMerges.get(0));
    if (!nameAndMerges.get(0).endsWith(".xlsx")) {
      return Files.write(file, rows);
    }
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Sheet1");
      for (int row = 0; row < rows.size(); row++) {
        String[] cells = rows.get(row).split("\\|", -1);
        for (int column = 0; column < cells.length; column++) {
          if (cells[column].matches("[\\d.]+")) {
            sheet.value(row, column, new BigDecimal(cells[column]));
          } else if (!cells[column].isEmpty()) {
            sheet.value(row, column, cells[column].replace("'", "").replace('~', '\n'));
          }
        }
      }
      for (String range : nameAndMerges.subList(1, nameAndMerges.size())) {
        sheet
            .range(
                range.charAt(1) - '1',
                range.charAt(0) - 'A',
                range.charAt(4) - '1',
                range.charAt(3) - 'A')
            .merge();
      }
    }
    return file;
  }

  @Test
  void theMappingThatARefusalPrintsReadsTheFile() throws IOException, BadInput {
    Path file =
        Files.writeString(folder.resolve("fang.csv"), "Jahr;Art;Menge (kg)\n2018;Dorsch;1500\n");
    String refusal = Read.of(ReadOptions.DEFAULT, file).problems().get(0);

    String mapping = refusal.substring(refusal.indexOf("file = "), refusal.indexOf("}]") + 2);

    assertThat(Read.of(Read.mapping(mapping), file).landings()).containsExactly("Dorsch 2018 1.5");
  }

  @Test
  void aColumnIsJudgedByAllItsRows() throws IOException {
    StringBuilder table = new StringBuilder("Year,Catch,IBTS,CPUE\n");
    IntStream.range(1950, 2015).forEach(year -> table.append(year).append(",500,NA,\n"));
    Read read =
        Read.of(
            ReadOptions.DEFAULT,
            Files.writeString(folder.resolve("ling.csv"), table + "2015,670,1.4,3\n"));

    assertThat(read.landings()).hasSize(66).allMatch(landing -> landing.startsWith("ling "));
    assertThat(read.observations()).containsExactly("ling CPUE relative 2015 3");
  }

  @Test
  void aCatchComesToTheSameHoweverItIsPartedAndWhereverItsTotalStands() throws IOException {
    Random random = new Random(16);
    for (int round = 0; round < 25; round++) {
      List<String> headings =
          new ArrayList<>(
              List.of("Trawl", "Longline", "Pots", "Gillnet", "Recreational")
                  .subList(0, 2 + random.nextInt(4)));
      int at = random.nextInt(headings.size() + 1);
      int parts = headings.size();
      headings.add(
          at, List.of("Total", "All gears", "Catch", "Total catch (t)").get(random.nextInt(4)));
      StringBuilder table = new StringBuilder("Year," + String.join(",", headings));
      List<String> totals = new ArrayList<>();
      for (int year = 2001; year < 2007; year++) {
        List<Integer> figures = new ArrayList<>(random.ints(parts, 1, 900).boxed().toList());
        figures.add(at, figures.stream().mapToInt(figure -> figure).sum());
        totals.add("cod " + year + " " + figures.get(at));
        table.append(
            figures.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(",", "\n" + year + ",", "")));
      }

      assertThat(
              Read.of(ReadOptions.DEFAULT, Files.writeString(folder.resolve("cod.csv"), table))
                  .landings())
          .as(table.toString())
          .isEqualTo(totals);
    }
  }
}
