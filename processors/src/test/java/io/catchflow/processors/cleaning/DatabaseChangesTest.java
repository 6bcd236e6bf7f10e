package io.catchflow.processors.cleaning;

import static io.catchflow.processors.kinds.InputKinds.LANDINGS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.series.Revisions;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.internal.Fact;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records as Kafka Connect and Debezium write them. ROW stands for a stock and a year. */
class DatabaseChangesTest {
  private static final Instant SENT = Instant.parse("2025-02-03T04:05:06Z");
  private static final String ENVELOPE =
      """
      {'type':'record','name':'Envelope','fields':[
        {'name':'before','type':['null',{'type':'record','name':'Value','fields':[
          {'name':'stock','type':'string'},{'name':'year','type':'int'},
          {'name':'tonnes','type':{'type':'record','name':'VariableScaleDecimal','fields':[
            {'name':'scale','type':'int'},{'name':'value','type':'bytes'}]}},
          {'name':'revised_at','type':{'type':'int','connect.name':'io.debezium.time.Date'}}]}]},
        {'name':'after','type':['null','Value']},
        {'name':'source','type':{'type':'map','values':'string'}},
        {'name':'op','type':'string'}]}
      """;

  private final Schema schema = new Schema.Parser().parse(json(ENVELOPE));
  private final Cleaner cleaner = new Cleaner(new InputValues(id -> schema));
  private long offset;

  private static String json(String text) {
    return text.replace("ROW", "'stock':'a','year':2020").replace('\'', '"');
  }

  private List<Cleaner.Result> clean(String key, byte[] value) {
    return cleaner.clean(LANDINGS, key, value, new Cleaner.Origin("landings/0", offset++, SENT));
  }

  private String told(String key, String value) {
    return told(clean(json(key), json(value).getBytes(UTF_8)));
  }

  private static String told(List<Cleaner.Result> results) {
    return results.stream().map(DatabaseChangesTest::told).collect(Collectors.joining(", "));
  }

  private static String told(Cleaner.Result result) {
    if (result instanceof Cleaner.Refused refused) {
      return refused.rejection().getReason();
    }
    Landing it = (Landing) ((Cleaner.Accepted) result).fact().getValue();
    Object figure = it.getTonnes() == null ? it.getStatus() : it.getTonnes();
    return (it.getYear() + " " + Cells.text(figure) + " " + Cells.text(it.getRevisedAt())).strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'schema':{'type':'struct','fields':[]},'payload':{ROW,'tonnes':10.0}}      | 2020 10
          {'schema':{'type':'string'},'payload':'{\\'stock\\':\\'a\\',\\'year\\':2020,\\'tonnes\\':4}'} | 2020 4
          {ROW,'tonnes':{'scale':2,'value':'AeI6'}}                                   | 2020 1234.5
          {ROW,'tonnes':1,'revised_at':19904}                                         | 2020 1 2024-06-30T00:00:00Z
          {ROW,'tonnes':1,'revised_at':1719748800.25}                                 | 2020 1 2024-06-30T12:00:00.250Z
          {ROW,'tonnes':1,'revised_at':1719748800000}                                 | 2020 1 2024-06-30T12:00:00Z
          {ROW,'tonnes':1,'revised_at':1719748800000001}                              | 2020 1 2024-06-30T12:00:00.000001Z
          {ROW,'tonnes':1,'revised_at':1719748800000001000}                           | 2020 1 2024-06-30T12:00:00.000001Z
          {'before':null,'after':{ROW,'tonnes':7},'source':{'db':'x'},'op':'c'}       | 2020 7
          {'before':{ROW,'tonnes':7},'after':{ROW,'tonnes':8},'op':'u'}               | 2020 8
          {'before':{ROW,'tonnes':-7},'after':{ROW,'tonnes':8},'op':'u'}              | 2020 8
          {'before':{'stock':'a','year':2002,'tonnes':7},'after':{ROW,'tonnes':7},'op':'u'} | 2002 withdrawn, 2020 7
          {'before':{ROW,'tonnes':7},'after':null,'op':'d'}                           | 2020 withdrawn
          {'before':{ROW,'reporter':'DK','tonnes':0,'revised_at':0},'op':'d'}         | 2020 withdrawn
          {ROW,'tonnes':900,'__deleted':'false'}                                      | 2020 900
          {ROW,'tonnes':900,'__deleted':'true'}                                       | 2020 withdrawn
          {ROW,'tonnes':900,'__op':'d'}                                               | 2020 withdrawn
          """)
  void aRecordIsTakenAsItComes(String value, String meant) {
    assertThat(told("", value)).isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {ROW,'tonnes':'AeI6'}                                        | decimal.format
          {'stock':'a','year':'B+Q=','tonnes':1}                       | decimal.format
          {ROW,'tonnes':1,'revisedAt':2024}                            | is no time since 1970
          {ROW,'tonnes':1,'revisedAt':45473}                           | is no time since 1970
          {ROW,'tonnes':1,'revisedAt':20240630120000}                  | is no time since 1970
          {ROW,'tonnes':{'scale':999999999,'value':'AQ=='}}            | impossible size
          {'before':{'id':4,'stock':'','year':0,'tonnes':0},'op':'d'}  | REPLICA IDENTITY FULL
          {'before':{ROW,'reporter':null,'tonnes':null},'op':'d'}      | REPLICA IDENTITY FULL
          {'before':null,'after':null,'op':'t'}                        | truncated
          """)
  void whatCouldBeMisreadIsRefusedWithItsCure(String value, String words) {
    assertThat(told("", value)).contains(words);
  }

  @Test
  void connectsSchemaGivesADecimalItsScaleAndATimeItsUnit() {
    String value =
        """
        {'schema':{'type':'struct','fields':[{'type':'struct','field':'after','fields':[
          {'field':'tonnes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'3'}},
          {'field':'revised_at','name':'org.apache.kafka.connect.data.Timestamp'}]}]},
         'payload':{'after':{ROW,'tonnes':'1234','revised_at':1719748800},'op':'r'}}
        """;

    // The base64 1234 is the bytes D7 6D F8, or -2658824.
    assertThat(told("", value)).isEqualTo("tonnes '-2658.824' is negative");
    assertThat(told("", value.replace("1234", "AeI6")))
        .isEqualTo("2020 123.45 1970-01-20T21:42:28.800Z");
  }

  @Test
  void aTombstoneTakesBackWhatItsKeyNamesUnlessItOnlyFollowsADelete() {
    assertThat(told("{ROW}", "")).isEqualTo("2020 withdrawn");
    assertThat(told("{'id':1}", "")).contains("its key names no row");

    told("{'id':1}", "{'before':{ROW,'tonnes':7},'op':'d'}");

    assertThat(told("{'id':1}", "")).isEmpty();
    assertThat(told("{'id':2}", "")).contains("its key names no row");
  }

  @Test
  void aDatedRowThatIsDeletedAndPutInAgainFollowsTheDatabase() {
    String row = "{ROW,'tonnes':7,'revised_at':19904}";
    Fact held = null;
    for (String change :
        List.of("'after':%s,'op':'c'", "'before':%s,'op':'d'", "'after':%s,'op':'c'")) {
      byte[] value = json("{" + change.formatted(row) + "}").getBytes(UTF_8);
      Fact fact = ((Cleaner.Accepted) clean("k", value).get(0)).fact();

      assertThat(held == null || Revisions.replaces(fact, held)).as(change).isTrue();
      held = fact;
    }
  }

  @Test
  void anEnvelopeInAvroIsReadAsInJson() throws IOException {
    // The bytes 30 39 are 12345.
    String row = "{'Value':{ROW,'tonnes':{'scale':2,'value':'09'},'revised_at':19904}}";
    String event = "{'before':%s,'after':%s,'source':{'db':'x'},'op':'%s'}";

    assertThat(told(clean("k", avro(event.formatted(null, row, "c")))))
        .isEqualTo("2020 123.45 2024-06-30T00:00:00Z");
    assertThat(told(clean("k", avro(event.formatted(row, null, "d")))))
        .isEqualTo("2020 withdrawn 2024-06-30T00:00:00Z");
  }

  private byte[] avro(String value) throws IOException {
    Object record =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, json(value)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(new byte[] {0, 0, 0, 0, 1});
    Encoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(record, encoder);
    return bytes.toByteArray();
  }
}
