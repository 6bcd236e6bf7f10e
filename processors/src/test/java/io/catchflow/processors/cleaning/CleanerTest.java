package io.catchflow.processors.cleaning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.LandingKind;
import io.catchflow.processors.kinds.ProfileKind;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockProfile;
import io.catchflow.schemas.internal.Fact;
import java.nio.ByteBuffer;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleanerTest {
  private static final LandingKind LANDINGS = new LandingKind();
  private static final Instant SENT = Instant.parse("2025-02-03T04:05:06Z");
  private static final Cleaner.Origin ORIGIN = new Cleaner.Origin("landings/2", 41, SENT);

  private static Cleaner.Result clean(InputKind<?> kind, String json) {
    return new Cleaner().clean(kind, json.getBytes(UTF_8), ORIGIN);
  }

  private static Fact fact(String fields) {
    return ((Cleaner.Accepted) clean(LANDINGS, "{" + fields + "}")).fact();
  }

  private static Landing landing(String fields) {
    return (Landing) fact("\"stock\":\"a\",\"year\":2020," + fields).getValue();
  }

  @ParameterizedTest
  @CsvSource({"t,2500", "kg,2.5", "lb,1.133980925", "thousand t,2500000"})
  void unitsBecomeTonnes(String unit, double tonnes) {
    Landing landing = landing("\"tonnes\":2500,\"unit\":\"" + unit + "\"");

    assertThat(landing.getTonnes()).isEqualTo(tonnes);
    assertThat(landing.getUnit()).isEqualTo("t");
  }

  @Test
  void zeroMissingAndConfidentialStayApart() {
    assertThat(landing("\"tonnes\":0"))
        .extracting(Landing::getTonnes, Landing::getStatus)
        .containsExactly(0.0, RecordStatus.REPORTED);
    assertThat(landing("\"tonnes\":null"))
        .extracting(Landing::getTonnes, Landing::getStatus)
        .containsExactly(null, RecordStatus.MISSING);
    assertThat(landing("\"tonnes\":\"confidential\""))
        .extracting(Landing::getTonnes, Landing::getStatus)
        .containsExactly(null, RecordStatus.CONFIDENTIAL);
  }

  @Test
  void speciesAndAreaMakeTheIdOfAStockWithoutOne() {
    Cleaner.Result result =
        clean(LANDINGS, "{\"species\":\"COD\",\"area\":27.0,\"year\":2020,\"tonnes\":1}");

    assertThat(((Cleaner.Accepted) result).stock()).isEqualTo("COD-27");
  }

  @Test
  void aRevisionIsDatedByRevisedAtOrElseByKafka() {
    String fields = "\"stock\":\"a\",\"year\":2020,\"tonnes\":1";

    assertThat(fact(fields).getRevisedAt()).isEqualTo(SENT);
    assertThat(fact(fields + ",\"revisedAt\":\"2021-06-01T12:00:00+02:00\"").getRevisedAt())
        .isEqualTo("2021-06-01T10:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          not json                                                   | UNDECODABLE
          {"stock":"a","year":2020,"tonnes":1} and more              | UNDECODABLE
          {"stock":"a","year":2020,"tonnes":-1}                      | NEGATIVE_AMOUNT
          {"stock":"a","year":2020,"tonnes":"NaN"}                   | NON_FINITE_AMOUNT
          {"stock":"a","year":2020,"tonnes":1e999}                   | NON_FINITE_AMOUNT
          {"stock":"a","year":20200,"tonnes":1}                      | IMPOSSIBLE_YEAR
          {"stock":"a","year":20,"tonnes":1}                         | IMPOSSIBLE_YEAR
          {"stock":"a","year":2020,"tonnes":1,"unit":"boxes"}        | UNKNOWN_UNIT
          {"stock":"a","year":2020,"tonnes":"1,234"}                 | AMBIGUOUS_NUMBER
          {"stock":"a","year":2020}                                  | MISSING_FIELD
          {"stock":"a","year":2020,"tonnes":1,"reporter":"Total"}    | BAD_VALUE
          {"year":2020,"tonnes":1}                                   | MISSING_FIELD
          {"stock":"a","year":2020,"tonnes":1,"type":"eaten"}        | BAD_VALUE
          {"stock":"a","year":2020,"tonnes":1,"revisedAt":"tuesday"} | BAD_VALUE
          {"stock":"a\\u0000b","year":2020,"tonnes":1}               | BAD_VALUE
          """)
  void badInputIsRefusedWithItsBytesPlaceAndCause(String json, RejectionCause cause) {
    Rejection rejection = ((Cleaner.Refused) clean(LANDINGS, json)).rejection();

    assertThat(rejection.getCause()).isEqualTo(cause);
    assertThat(rejection.getSource()).isEqualTo("landings/2");
    assertThat(rejection.getLine()).isEqualTo(41);
    assertThat(rejection.getOriginal()).isEqualTo(ByteBuffer.wrap(json.getBytes(UTF_8)));
  }

  @Test
  void avroIsHeldToTheSameRulesAsJson() {
    Landing.Builder sent = Landing.newBuilder().setStock("a").setYear(2020).setUnit("kg");
    byte[] good = LANDINGS.wire().encode(sent.setTonnes(2500.0).build());
    byte[] bad = LANDINGS.wire().encode(sent.setTonnes(Double.NaN).build());

    assertThat(((Cleaner.Accepted) new Cleaner().clean(LANDINGS, good, ORIGIN)).fact().getValue())
        .isEqualTo(landing("\"tonnes\":2.5"));
    assertThat(
            ((Cleaner.Refused) new Cleaner().clean(LANDINGS, bad, ORIGIN)).rejection().getCause())
        .isEqualTo(RejectionCause.NON_FINITE_AMOUNT);
  }

  @Test
  void aProfileCarriesTraitsAndBothEndsOfAPrior() {
    Cleaner.Result both =
        clean(new ProfileKind(), "{\"stock\":\"a\",\"tmax\":9,\"r_min\":0.1,\"r_max\":0.3}");
    Cleaner.Result reversed =
        clean(new ProfileKind(), "{\"stock\":\"a\",\"r_min\":1,\"r_max\":0.3}");

    StockProfile profile = (StockProfile) ((Cleaner.Accepted) both).fact().getValue();
    assertThat(profile.getTraits().getTmax()).isEqualTo(9);
    assertThat(profile.getPriors()).containsEntry("r_min", 0.1).containsEntry("r_max", 0.3);
    assertThat(((Cleaner.Refused) reversed).rejection().getReason()).contains("r_min");
  }

  @Property(tries = 400, seed = "1")
  void aDamagedRecordIsAcceptedOrRefusedForAKnownCause(
      @ForAll boolean avro, @ForAll @IntRange(max = 999) int at, @ForAll byte with) {
    String json = "{\"stock\":\"a\",\"year\":2020,\"tonnes\":12.5,\"reporter\":\"DK\"}";
    byte[] bytes = avro ? LANDINGS.wire().encode(landing("\"tonnes\":1")) : json.getBytes(UTF_8);
    bytes[at % bytes.length] = with;

    Cleaner.Result result = new Cleaner().clean(LANDINGS, bytes, ORIGIN);

    if (result instanceof Cleaner.Refused refused) {
      assertThat(refused.rejection().getCause()).isNotEqualTo(RejectionCause.OTHER);
      assertThat(refused.rejection().getOriginal()).isEqualTo(ByteBuffer.wrap(bytes));
    } else {
      Landing landing = (Landing) ((Cleaner.Accepted) result).fact().getValue();
      assertThat(landing.getTonnes() == null || landing.getTonnes() >= 0).isTrue();
    }
  }
}
