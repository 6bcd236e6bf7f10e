package io.catchflow.processors.cleaning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.LandingKind;
import io.catchflow.processors.kinds.ProfileKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockProfile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Avro from producers: their own schemas, and records that lie about their size. */
class AvroInputTest {
  private static final LandingKind LANDINGS = new LandingKind();
  private static final Cleaner.Origin ORIGIN = new Cleaner.Origin("landings/0", 7, Instant.EPOCH);
  private static final String ID_1 = "0000000001";
  private static final String STOCK_YEAR =
      "{'name':'stock','type':'string'},{'name':'year','type':'long'},";

  /** Room for a first call's classes, and a tenth of the least that a lie below declares. */
  private static final long CLASS_LOADING_BYTES = 100_000_000;

  private static Schema record(String fields) {
    String text = "{'type':'record','name':'dk.Report','fields':[" + fields + "]}";
    return new Schema.Parser().parse(text.replace('\'', '"'));
  }

  /** Avro's own library turns its JSON encoding into the binary one. */
  private static byte[] framed(Schema schema, String json) throws IOException {
    Object record =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(hex(ID_1));
    Encoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(record, encoder);
    return bytes.toByteArray();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private static Cleaner.Result clean(InputKind<?> kind, Schema registered, byte[] value) {
    return new Cleaner(new InputValues(id -> registered)).clean(kind, value, ORIGIN);
  }

  private static Cleaner.Result clean(String fields, String json) throws IOException {
    Schema schema = record(STOCK_YEAR + fields);
    return clean(LANDINGS, schema, framed(schema, "{'stock':'a','year':2020," + json + "}"));
  }

  private static Cleaner.Result fromJson(String more) {
    String json = ("{'stock':'a','year':2020," + more + "}").replace('\'', '"');
    return new Cleaner().clean(LANDINGS, json.getBytes(UTF_8), ORIGIN);
  }

  private static Rejection rejection(Cleaner.Result result) {
    assertThat(result).isInstanceOf(Cleaner.Refused.class);
    return ((Cleaner.Refused) result).rejection();
  }

  private static long allocatedBytes() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }

  @Property(tries = 100, seed = "1")
  void aFactDoesNotDependOnItsFraming(
      @ForAll @DoubleRange(max = 1e7) double tonnes, @ForAll @IntRange(max = 999_999) int micros) {
    Instant at = Instant.parse("2024-01-01T00:00:00Z").plusNanos(1000L * micros);
    Landing sent =
        Landing.newBuilder().setStock("a").setYear(2020).setTonnes(tonnes).setRevisedAt(at).build();

    assertThat(fromJson("'tonnes':" + tonnes + ",'revisedAt':'" + at + "'"))
        .isInstanceOf(Cleaner.Accepted.class)
        .isEqualTo(new Cleaner().clean(LANDINGS, LANDINGS.wire().encode(sent), ORIGIN))
        .isEqualTo(clean(LANDINGS, sent.getSchema(), LANDINGS.wire().encode(sent, 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Unit       | 'string'                                          | 'kg'             | 'unit':'kg'
          type       | ['null','string']                                 | {'string':'discards'} | 'type':'discarded'
          reporter   | {'type':'enum','name':'Flag','symbols':['DK']}    | 'DK'             | 'reporter':'DK'
          revised_at | {'type':'long','logicalType':'timestamp-millis'}  | 1700000000123    | 'revisedAt':'2023-11-14T22:13:20.123Z'
          revisedAt  | 'long'                                            | 1700000000000001 | 'revisedAt':'2023-11-14T22:13:20.000001Z'
          revisedAt  | {'type':'int','logicalType':'date'}               | 19723            | 'revisedAt':'2024-01-01'
          vessel     | {'type':'record','name':'V','fields':[{'name':'area','type':'string'}]} | {'area':'27'} | 'area':null
          hauls      | {'type':'array','items':{'type':'map','values':'float'}} | [{'x':1},{}] | 'area':null
          """)
  void aProducersOwnSchemaIsReadAsItsJsonWouldBe(
      String name, String type, String value, String json) throws IOException {
    String fields = "{'name':'%s','type':%s},{'name':'tonnes','type':'float'}";

    assertThat(clean(fields.formatted(name, type), "'%s':%s,'tonnes':0.1".formatted(name, value)))
        .isInstanceOf(Cleaner.Accepted.class)
        .isEqualTo(fromJson("'tonnes':0.1," + json));
  }

  @Test
  void aDecimalKeepsItsScale() throws IOException {
    String type = "{'type':'bytes','logicalType':'decimal','precision':9,'scale':2}";

    // The bytes 30 39 are 12345.
    assertThat(clean("{'name':'tonnes','type':" + type + "}", "'tonnes':'09'"))
        .isEqualTo(fromJson("'tonnes':123.45"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          revisedAt | 'long'                                                  | 20240630      | is no time since 1970
          type      | {'type':'enum','name':'Later','symbols':['RELEASED']}   | 'RELEASED'    | is not landed, discarded or total
          reporter  | {'type':'array','items':'string'}                       | ['DK']        | must be a number or text
          Year      | 'int'                                                   | 2021          | is given twice
          """)
  void whatCouldBeMisreadIsRefused(String name, String type, String value, String words)
      throws IOException {
    String fields = "{'name':'%s','type':%s},{'name':'tonnes','type':'int'}".formatted(name, type);

    assertThat(rejection(clean(fields, "'%s':%s,'tonnes':1".formatted(name, value))).getReason())
        .contains(words);
  }

  @Test
  void aRecordOfAnotherKindALaterReleaseOrAnUnsetRegistryIsRefusedWithItsCause() {
    Landing landing = Landing.newBuilder().setStock("a").build();
    byte[] later = LANDINGS.wire().encode(landing);
    later[2]++;
    Cleaner cleaner = new Cleaner();

    assertThat(rejection(cleaner.clean(new ProfileKind(), LANDINGS.wire().encode(landing), ORIGIN)))
        .matches(it -> it.getReason().contains("'Landing', and profiles takes StockProfile"));
    assertThat(rejection(cleaner.clean(LANDINGS, later, ORIGIN)).getReason())
        .contains("upgrade if a later Catchflow wrote the record");
    assertThat(rejection(cleaner.clean(LANDINGS, LANDINGS.wire().encode(landing, 9), ORIGIN)))
        .matches(it -> it.getReason().contains("(schema id 9), which needs --schema-registry"));
  }

  @Test
  void aRegistryThatFailsRejectsNothing() {
    RuntimeException outage = new IllegalStateException("down");
    InputValues values =
        new InputValues(
            id -> {
              throw outage;
            });

    assertThatThrownBy(() -> new Cleaner(values).clean(LANDINGS, hex(ID_1), ORIGIN))
        .isSameAs(outage);
    assertThatThrownBy(() -> values.selfContained(Tiles.WIRE, hex(ID_1))).isSameAs(outage);
  }

  /** The number 80a8d6b907 is a billion, and 9e9c01 is 9,999. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'string'                                                    | 80a8d6b907   | declares 1000000000 bytes where 0 are left
          'bytes'                                                     | 01           | declares -1 bytes
          {'type':'fixed','name':'F','size':1000000000}               | 00           | declares 1000000000 bytes
          {'type':'array','items':'null'}                             | 80a8d6b90700 | declares 1000000000 items
          {'type':'map','values':'int'}                               | ffa7d6b90700 | declares 1000000000 items
          {'type':'array','items':{'type':'array','items':'null'}}    | 9e9c019e9c01 | more than 10000 values
          'dk.Report'                                                 | 00           | nested more than 32 deep
          ['null','int']                                              | 04           | no branch or symbol 2
          """)
  void aRecordThatDeclaresTooMuchIsRefusedWithoutAllocatingIt(
      String type, String body, String words) {
    Schema schema = record("{'name':'x','type':" + type + "}");
    long before = allocatedBytes();

    Rejection refused = rejection(clean(LANDINGS, schema, hex(ID_1 + body)));

    assertThat(allocatedBytes() - before).isLessThan(CLASS_LOADING_BYTES);
    assertThat(refused.getReason()).contains(words);
    assertThat(refused.getCause()).isEqualTo(RejectionCause.UNDECODABLE);
  }

  @Property(tries = 300, seed = "1")
  void anyBodyUnderOurOwnSchemasIsAcceptedOrRefusedForAKnownCause(
      @ForAll @IntRange(max = 99) int kindIndex, @ForAll @Size(max = 40) byte[] body) {
    InputKind<?> kind = InputKinds.all().get(kindIndex % InputKinds.all().size());
    byte[] value = ByteBuffer.allocate(5 + body.length).put(hex(ID_1)).put(body).array();

    assertThat(clean(kind, kind.wire().schema(), value))
        .matches(
            result ->
                !(result instanceof Cleaner.Refused refused)
                    || refused.rejection().getCause() != RejectionCause.OTHER);
  }

  @Test
  void traitsAndPriorsAreColumns() {
    ProfileKind profiles = new ProfileKind();
    StockProfile sent =
        StockProfile.newBuilder().setStock("a").setPriors(Map.of("r_min", .1, "r_max", .3)).build();
    sent.getTraits().put("tmax", 9.0);

    Cleaner.Result result = clean(profiles, sent.getSchema(), profiles.wire().encode(sent, 1));

    assertThat(((Cleaner.Accepted) result).fact().getValue()).isEqualTo(sent);
  }

  @Test
  void aValuePastTheLimitOnSizeIsNotParsed() {
    byte[] json = "{\"stock\":\"a\",\"year\":2020,\"tonnes\":1}".getBytes(UTF_8);
    byte[] padded = new byte[InputValues.MAX_BYTES + 1];
    Arrays.fill(padded, (byte) ' ');
    System.arraycopy(json, 0, padded, 0, json.length);

    assertThat(new Cleaner().clean(LANDINGS, Arrays.copyOf(padded, padded.length - 1), ORIGIN))
        .isInstanceOf(Cleaner.Accepted.class);
    assertThat(rejection(new Cleaner().clean(LANDINGS, padded, ORIGIN)).getReason())
        .isEqualTo("the record has 2097153 bytes, and the limit is 2097152");
  }

  @Test
  void aTileIsResolvedButNotWithABandThatIsUnknown() throws IOException, BadInput {
    String own =
        """
        {"type": "record", "name": "dk.GridTile", "fields": [
          {"name": "south", "type": "float"}, {"name": "npp", "type": "bytes"}]}
        """;
    Schema good = new Schema.Parser().parse(own);
    Schema misspelt = new Schema.Parser().parse(own.replace("npp", "NPP"));
    byte[] value = framed(good, "{'south':54.5,'npp':'abcd'}");

    assertThat(Tiles.WIRE.decode(new InputValues(id -> good).selfContained(Tiles.WIRE, value)))
        .isEqualTo(GridTile.newBuilder().setSouth(54.5).setNpp(UTF_8.encode("abcd")).build());
    assertThatThrownBy(() -> new InputValues(id -> misspelt).selfContained(Tiles.WIRE, value))
        .hasMessageContaining("GridTile has no field 'NPP'");
  }

  @Test
  void aTileOrABoundaryThatDeclaresTooMuchIsRefusedWithoutAllocatingIt() {
    byte[] empty = Tiles.WIRE.encode(GridTile.newBuilder().build());
    // The last eight bytes are six absent bands, the status and the time.
    byte[] tile =
        ByteBuffer.allocate(empty.length)
            .put(empty, 0, empty.length - 8)
            .put(hex("0280a8d6b907"))
            .array();
    List<byte[]> boundaries =
        List.of(
            boundary("00" + "00000003" + "00000001" + "3b9aca00"),
            boundary(("00" + "00000007" + "00002710").repeat(50_000)));
    long before = allocatedBytes();

    assertThatThrownBy(() -> TileRecords.read(tile)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> Geometries.read(boundaries.get(0)))
        .hasMessageContaining("declares more than it holds");
    assertThatThrownBy(() -> Geometries.read(boundaries.get(1))).hasMessageContaining("nested");
    assertThat(allocatedBytes() - before).isLessThan(CLASS_LOADING_BYTES);
  }

  private static byte[] boundary(String wkb) {
    return Geometries.WIRE.encode(
        AreaGeometry.newBuilder().setArea("27").setWkb(ByteBuffer.wrap(hex(wkb))).build());
  }
}
