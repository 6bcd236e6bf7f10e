package io.catchflow.processors.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.Tile;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.GridTile;
import java.nio.charset.StandardCharsets;
import java.time.YearMonth;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileRecordsTest {
  private static final String TILE =
      "{'start':'2021-06-01','end':'2021-06-30','south':0,'west':0,'lat_step':1,'lon_step':1,"
          + "'rows':1,'columns':3,'npp':[5,null,-9999]}";

  private static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void jsonAndAvroGiveTheSameTileAndAnAnnualTotalIsNone() throws BadInput {
    GridTile tile = TileRecords.read(json(TILE));

    assertThat(Tiles.pixels(tile).bands().get(Band.NPP)).containsExactly(5, Float.NaN, Float.NaN);
    assertThat(TileRecords.read(Tiles.WIRE.encode(tile))).isEqualTo(tile);
    assertThat(TileRecords.isTile(json(TILE))).isTrue();
    assertThat(TileRecords.isTile(json("{'area':'27','year':2020,'carbon_g_m2':1}"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'columns':3 | 'columns':4   | npp has 3 values for 4 pixels
          npp         | chlorophyll   | needs npp, or chlorophyll and sst
          npp         | nnp           | has no key 'nnp'
          'south':0   | 'south':95    | pass a pole
          'south':0,  | ""            | south is needed
          2021-06-30  | 2021-05-30    | is not a period
          2021-06-30  | 30/06/2021    | is not a date
          [5,         | [-5,          | no value of npp
          [5,         | ['5',         | not one list of numbers
          """)
  void aTileThatCannotBeCountedIsRefused(String text, String other, String words) {
    assertThatThrownBy(() -> TileRecords.read(json(TILE.replace(text, other))))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(words);
  }

  @Test
  void theLargestTileThatAFileIsCutIntoFitsAMessage() {
    float[] values = new float[240 * 240];
    GridAxis axis = new GridAxis(0, 1.0 / 24, 240);
    Map<Band, float[]> bands =
        Map.of(
            Band.CHLOROPHYLL, values, Band.SST, values, Band.PAR, values, Band.MICRO_SHARE, values);
    GridTile tile = Tiles.record(new Tile(axis, axis, bands), Days.of(YearMonth.of(2021, 6)), null);

    assertThat(Tiles.WIRE.encode(tile)).hasSizeLessThan(1_000_000);
  }
}
