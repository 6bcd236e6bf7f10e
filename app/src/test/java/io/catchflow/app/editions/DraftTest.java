package io.catchflow.app.editions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
  @TempDir Path folder;

  private static void write(Path to, String text, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.writeString(to.resolve(name), text);
    }
  }

  /** Every file, as its path and its text. */
  private List<String> content() throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        found.add(folder.relativize(file) + " " + Files.readString(file));
      }
    }
    return found;
  }

  @Test
  void aCommitReplacesTheExportAndLeavesTheUsersFiles() throws IOException {
    write(folder, "old", "a.csv", "changes.csv", "edition.json", "inputs/series.csv", "notes.txt");

    try (Draft draft = new Draft(folder)) {
      write(draft.path(), "new", "a.csv", "edition.json", "inputs/landings.csv");
      draft.commit(List.of("changes.csv"));
    }

    assertThat(content())
        .containsExactly(
            "a.csv new", "edition.json new", "inputs/landings.csv new", "notes.txt old");
  }

  @Test
  void aDraftThatIsGivenUpLeavesNothing() throws IOException {
    write(folder, "old", "a.csv", "b.csv");

    try (Draft draft = new Draft(folder)) {
      write(draft.path(), "new", "a.csv");
    }

    assertThat(content()).containsExactly("a.csv old", "b.csv old");
  }

  @Test
  void aKillWhileOldFilesLeaveIsTakenBack() throws IOException {
    write(folder, "old", "a.csv");
    write(folder.resolve(Draft.NAME).resolve("leaving"), "old", "edition.json");
    write(folder.resolve(Draft.NAME).resolve("new"), "new", "a.csv", "edition.json");

    Draft.recover(folder);

    assertThat(content()).containsExactly("a.csv old", "edition.json old");
  }

  @Test
  void aKillWhileNewFilesArriveIsFinished() throws IOException {
    write(folder, "new", "a.csv");
    write(folder.resolve(Draft.NAME).resolve("replaced"), "old", "a.csv", "edition.json");
    write(folder.resolve(Draft.NAME).resolve("new"), "new", "edition.json");

    Draft.recover(folder);

    assertThat(content()).containsExactly("a.csv new", "edition.json new");
  }

  @Test
  void aSecondWriterIsRefusedAndHarmsNothing() throws IOException {
    try (Draft first = new Draft(folder)) {
      write(first.path(), "new", "a.csv");
      assertThatThrownBy(() -> new Draft(folder)).hasMessageContaining("another command");
      first.commit(List.of());
    }

    assertThat(content()).containsExactly("a.csv new");
  }

  @Test
  void aUsersOwnFolderOfInputsIsNeverReplaced() throws IOException {
    write(folder, "mine", "inputs/landings.csv");

    assertThatThrownBy(() -> new ExportFolder(folder, List.of(), false))
        .hasMessageContaining("landings.csv, which no export wrote");
    assertThatThrownBy(
            () -> new ExportFolder(folder, List.of(folder.resolve("inputs/landings.csv")), false))
        .hasMessageContaining("would write over the input");
  }

  @Test
  void aTableThatDiffersIsNamedWithItsRowsAndCells() throws IOException {
    write(folder, "stock,year,q50\ncod,2020,0.5\ncod,2021,0.6\nling,2020,1\n", "then.csv");
    write(folder, "stock,year,q50\ncod,2020,0.5\ncod,2021,0.7\nsole,2020,1\n", "now.csv");

    assertThat(TableDifference.describe("t", folder.resolve("then.csv"), folder.resolve("now.csv")))
        .containsExactly(
            "t: 2 of 3 rows differ",
            "  cod 2021: q50 is '0.6', and works out as '0.7'",
            "  ling 2020: only in the export",
            "  sole 2020: not in the export");
  }
}
