package io.catchflow.readers.editions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.FoodWebRow;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.internal.CensusRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditionTest {
  private static final DecidingSettings SETTINGS =
      new DecidingSettings(
          Recipe.newBuilder().setSeed(Long.MIN_VALUE).setOptions(Map.of("a.b", 0.1 + 0.2)).build(),
          EcosystemRecipe.newBuilder()
              .setReferenceFrom(1998)
              .setFoodWeb(List.of(FoodWebRow.newBuilder().setNode("benthos").setLoss(0.5).build()))
              .build(),
          CensusRecipe.newBuilder().setVgpm("standard").build());

  @TempDir Path folder;

  /** Writes an edition of the files that {@code inputs/} has. */
  private Edition describe(String... names) throws IOException {
    SortedMap<String, String> files = new TreeMap<>();
    for (String name : names) {
      files.put("inputs/" + name, Edition.hash(folder.resolve("inputs").resolve(name)));
    }
    Edition edition = new Edition("Åland \"25\"", "1", Instant.EPOCH, null, 0, SETTINGS, files);
    Files.writeString(folder.resolve(Edition.FILE), edition.text());
    return edition;
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static InputFiles read(Path path) throws IOException {
    return InputFiles.read(List.of(path), ReadOptions.DEFAULT);
  }

  @Test
  void everySettingComesBackExactlyAndAHashIsThatOfSha256sum() throws IOException {
    write("inputs/a.csv", "abc");

    Edition written = describe("a.csv");

    assertThat(Edition.in(folder)).contains(written);
    assertThat(written.files())
        .containsEntry(
            "inputs/a.csv", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\" : 1|\"format\" : 2|try a later release",
        "inputs/a.csv|../a.csv|is not a file of an export",
        "1998|\"soon\"|'referenceFrom' is not of the type int",
        "\"release\" :|release|edition.json:4:"
      },
      quoteCharacter = '~')
  void aDamagedDescriptionIsRefusedWithItsCause(String sound, String damaged, String message)
      throws IOException {
    write("inputs/a.csv", "");
    write(Edition.FILE, describe("a.csv").text().replace(sound, damaged));

    assertThatThrownBy(() -> Edition.in(folder))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void ofAnExportOnlyTheInputIsReadAndThatAsItStands() throws IOException {
    write("members.csv", "stock,year,member,weight,q025\ncod,2024,cmsy,0.105,1\n");
    write(
        "inputs/landings.csv",
        "stock,year,tonnes,reporter\n'=a,2024,1.234,x\n'=a,2024,1.234,World\n");
    describe("landings.csv");

    for (Path path : List.of(folder, folder.resolve("inputs"))) {
      assertThat(read(path).records(InputKinds.LANDINGS))
          .extracting(Landing::getStock, Landing::getTonnes)
          .containsExactly(tuple("=a", 1.234), tuple("=a", 1.234));
      assertThat(read(path).rejections()).isEmpty();
    }
  }

  @Test
  void aTableOfInputThatWasSavedAgainIsReadAsAnyFileAndSaidToBeChanged() throws IOException {
    write("inputs/landings.csv", "stock,year,tonnes\ncod,2024,1.5\n");
    describe("landings.csv");
    write("inputs/landings.csv", "stock;year;tonnes\r\ncod;2024;1,5\r\n");

    assertThat(read(folder).records(InputKinds.LANDINGS))
        .extracting(Landing::getTonnes)
        .containsExactly(1.5);
    assertThat(read(folder).notices()).anyMatch(line -> line.contains("changed or added since"));
  }

  @Test
  void resultsAreNeverInput() throws IOException {
    Path members = write("members.csv", "stock,year,member,weight,q025\ncod,2024,cmsy,0.105,1\n");
    write("landings.csv", "stock,year,tonnes,state,provisional,discarded_tonnes\ncod,2024,5,,,\n");

    assertThat(read(members).tables()).isEmpty();
    assertThat(read(folder).tables()).isEmpty();
    assertThat(read(folder).rejections())
        .hasSize(2)
        .allMatch(line -> line.getReason().contains("Catchflow's results"));
    for (String name : List.of("stock-status.csv", "estimates.csv", "fits.csv")) {
      write(name, "");
    }
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("an export without edition.json");
  }

  @Test
  void storedTilesThatAreCutShortAreRefused() throws IOException {
    Path file = folder.resolve("tiles.avro");
    GridTile tile = GridTile.newBuilder().setStart(LocalDate.EPOCH).setRows(3).build();
    StoredRecords.write(file, Tiles.WIRE, 2, to -> to.accept(tile));
    List<GridTile> read = new ArrayList<>();

    assertThatThrownBy(() -> StoredRecords.at(file).orElseThrow().forEach(Tiles.WIRE, read::add))
        .hasMessageContaining("after 1 of its 2 records");
    assertThat(read).containsExactly(tile);
  }
}
