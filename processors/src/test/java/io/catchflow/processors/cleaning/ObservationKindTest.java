package io.catchflow.processors.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.kinds.ObservationKind;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.SeriesKind;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationKindTest {
  private static Cleaner.Result clean(String fields) {
    String json = "{" + fields.replace('\'', '"') + "}";
    return new Cleaner()
        .clean(
            new ObservationKind(),
            json.getBytes(StandardCharsets.UTF_8),
            new Cleaner.Origin("series/0", 0, Instant.EPOCH));
  }

  private static Observation accepted(String fields) {
    return (Observation)
        ((Cleaner.Accepted) clean("'stock':'cod','index':'wg','year':2020," + fields))
            .fact()
            .getValue();
  }

  @Test
  void readsJsonAndAvroAlike() {
    var expected =
        new Observation(
            "cod", "wg", SeriesKind.BBMSY, 2020.0, 0.7, 0.2, RecordStatus.REPORTED, null);
    var kind = new ObservationKind();

    var avro =
        (Cleaner.Accepted)
            new Cleaner()
                .clean(
                    kind,
                    kind.wire().encode(expected),
                    new Cleaner.Origin("series/0", 0, Instant.EPOCH));

    assertThat(accepted("'kind':'B/Bmsy','value':0.7,'cv':0.2")).isEqualTo(expected);
    assertThat(avro.fact().getValue()).isEqualTo(expected);
    assertThat(avro.stock()).isEqualTo("cod");
  }

  @ParameterizedTest
  @CsvSource({"1990.8,1990.8", "'1990,25',1990.25", "1990-07-02,1990.499", "1990-01-01,1990"})
  void anIndexMayBeTimedWithinItsYear(String year, double time) {
    var result = clean("'stock':'a','index':'b','kind':'relative','value':1,'year':'" + year + "'");

    assertThat(((Observation) ((Cleaner.Accepted) result).fact().getValue()).getYear())
        .isEqualTo(time);
  }

  @Test
  void aBiomassIsTurnedIntoTonnesAndAnIndexKeepsItsOwnUnit() {
    assertThat(accepted("'kind':'biomass','value':2.5,'unit':'thousand t'").getValue())
        .isEqualTo(2500);
    assertThat(accepted("'kind':'relative','value':2.5,'unit':'kg/tow'").getValue()).isEqualTo(2.5);
  }

  @Test
  void keepsZeroMissingAndWithdrawnApart() {
    assertThat(accepted("'kind':'relative','value':0").getValue()).isZero();
    assertThat(accepted("'kind':'relative','value':null").getStatus())
        .isEqualTo(RecordStatus.MISSING);
    assertThat(accepted("'kind':'relative','status':'withdrawn'").getStatus())
        .isEqualTo(RecordStatus.WITHDRAWN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'index':'wg','kind':'bbmsy','value':0         | BAD_VALUE       | not above zero
          'index':'wg','kind':'biomass','value':-1      | NEGATIVE_AMOUNT | is negative
          'index':'wg','kind':'biomass','value':1e40    | BAD_VALUE       | over 1e30
          'index':'wg','kind':'recruits','value':1         | BAD_VALUE       | bbmsy, ffmsy or effort
          'index':'wg','kind':'bbmsy','value':1,'cv':20 | BAD_VALUE       | write 20% as 0.2
          'index':'wg','kind':'bbmsy'                   | MISSING_FIELD   | value is needed
          'index':'wg','value':1                        | MISSING_FIELD   | kind is needed
          'kind':'bbmsy','value':1                      | MISSING_FIELD   | index is needed
          """)
  void refusesWithTheCause(String fields, RejectionCause cause, String words) {
    Rejection rejection =
        ((Cleaner.Refused) clean("'stock':'cod','year':2020," + fields)).rejection();

    assertThat(rejection.getCause()).isEqualTo(cause);
    assertThat(rejection.getReason()).contains(words);
  }
}
