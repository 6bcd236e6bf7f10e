package io.catchflow.readers.grids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catchflow.models.satellite.Band;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConventionsTest {
  @ParameterizedTest
  @CsvSource({
    "NPP, mgC m-2 day-1, 2, 2",
    "NPP, mg C / m^2 / day, 2, 2",
    "NPP, g m-2 d-1, 2, 2000",
    "NPP, mol m-2 s-1, 1e-6, 1037.7504",
    "CHLOROPHYLL, milligram m-3, 2, 2",
    "CHLOROPHYLL, mg/m³, 2, 2",
    "CHLOROPHYLL, µg/L, 2, 2",
    "CHLOROPHYLL, kg m-3, 2e-6, 2",
    "SST, degrees_Celsius, 2, 2",
    "SST, K, 300, 26.85",
    "SST, °F, 212, 100",
    "PAR, Einsteins m-2 d-1, 2, 2",
    "PAR, umol photons m-2 s-1, 500, 43.2",
    "PAR, W m-2, 100, 39.4848",
    "MICRO_SHARE, %, 25, 0.25",
    "ELEVATION, METERS, 2, 2"
  })
  void unitsAreConverted(Band band, String text, double stated, double canonical) {
    Unit unit = Unit.of(band, text).orElseThrow();

    assertThat(stated * unit.factor() + unit.offset()).isCloseTo(canonical, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"NPP, mg m-3 day-1", "CHLOROPHYLL, log10(mg m-3)", "SST, ''", "MICRO_SHARE, mg m-3"})
  void aUnitOfSomethingElseIsRefused(Band band, String text) {
    assertThat(Unit.of(band, text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2021-01-16 2021-02-15 2021-04-16, 2021-04-01 to 2021-04-30",
    "2021-01-01 2021-02-01 2021-03-01, 2021-03-01 to 2021-03-31",
    "2020-07-01 2021-07-01, 2021-01-01 to 2021-12-31",
    "2021-03-01T12:00 2021-03-02T12:00 2021-03-09T12:00, 2021-03-09 to 2021-03-09",
    "2021-01-01 2021-01-09 2021-01-17, 2021-01-17 to 2021-01-24",
    "2021-01-05 2021-01-13 2021-01-21, 2021-01-17 to 2021-01-24",
    "2021-12-15 2021-12-23 2021-12-29T12:00, 2021-12-27 to 2021-12-31",
    "2021-06-03T12:00 2021-06-08T12:00, 2021-06-06 to 2021-06-10"
  })
  void aStepsDaysFollowFromTheSpacingOfTheTimeStamps(String texts, String lastDays) {
    List<LocalDateTime> stamps =
        Stream.of(texts.split(" ", -1)).map(text -> Moments.parse(text).orElseThrow()).toList();

    assertThat(Cadence.between(stamps).orElseThrow().around(stamps)).last().hasToString(lastDays);
  }

  @ParameterizedTest
  @CsvSource({
    "1981-1-1 0:0:0, 1981-01-01T00:00",
    "2013-03-30T00:25:01.000Z, 2013-03-30T00:25:01",
    "20220812T010000Z, 2022-08-12T01:00",
    "1990-01-01 00:00:00 -06:00, 1990-01-01T06:00"
  })
  void timesAreReadAsFilesWriteThem(String text, LocalDateTime moment) {
    assertThat(Moments.parse(text)).contains(moment);
  }
}
