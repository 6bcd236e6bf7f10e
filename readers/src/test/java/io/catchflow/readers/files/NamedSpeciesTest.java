package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.series.Snapshot;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.internal.StockInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedSpeciesTest {
  private static final String EXPORT =
      "ASFIS species (Name),ASFIS species (3-alpha code),[2001],S,[2002],S\n"
          + "Tunas nei,TUN,5,E,0,N\n";

  @TempDir Path folder;

  private Map<String, StockInput> stocks(String... tables) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String table : tables) {
      files.add(Files.writeString(folder.resolve(files.size() + ".csv"), table));
    }
    return Snapshot.of(InputFiles.read(files, ReadOptions.DEFAULT).tables(), Instant.now());
  }

  @Test
  void aPublishersNamesAndFlagsReachTheStock() throws IOException {
    StockInput tunas = stocks(EXPORT).get("TUN");

    assertThat(tunas.getName()).isEqualTo("Tunas nei");
    assertThat(tunas.getFlags())
        .extracting(Flag::getCode, Flag::getYears)
        .contains(
            tuple("estimated_catch", List.of(2001)),
            tuple("negligible_catch", List.of(2002)),
            tuple("lumped_item", List.of()));
  }

  @Test
  void aSpeciesNamedInPassingFillsGapsButReplacesNoList() throws IOException {
    StockInput tunas = stocks("code,species,resilience\nTUN,Thunnini,low\n", EXPORT).get("TUN");

    assertThat(tunas.getTraits().getResilience()).isEqualTo("low");
    assertThat(tunas.getName()).isEqualTo("Tunas nei");
  }

  @Test
  void aStockWhoseIdIsAScientificNameHasThatSpeciesTraits() throws IOException {
    assertThat(
            stocks("species,resilience\nLobatus gigas,low\n", "year,Lobatus gigas\n2001,5\n")
                .get("Lobatus gigas")
                .getTraits()
                .getResilience())
        .isEqualTo("low");
  }
}
