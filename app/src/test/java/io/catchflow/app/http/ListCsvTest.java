package io.catchflow.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StockStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ListCsvTest {
  private static final StockStatus BARE = StockStatus.newBuilder().setStock("=1+1").build();
  private static final StockStatus FITTED =
      StockStatus.newBuilder()
          .setStock("cod, \"north\"")
          .setStatus(StatusClass.OVERFISHED)
          .setBbmsy(new Quantiles(0.1, 0.2, 0.30000000001, 0.4, 0.5, 0.3))
          .build();

  private static String csv(String query, StockStatus... stocks) throws IOException {
    Endpoint list =
        new Listing<>(request -> List.of(stocks))
            .at("/", "", new JsonSchemas().of(StockStatus.SCHEMA$), (request, stock) -> stock);
    Response response = list.answer().apply(Request.parse("", query, list.parameters()));
    assertThat(response.headers()).containsEntry("Content-Type", "text/csv; charset=utf-8");
    StringWriter body = new StringWriter();
    response.body().writeTo(body);
    return body.toString();
  }

  @Test
  void recordsBecomeColumnsAndTextStaysText() throws IOException {
    List<Map<String, String>> rows =
        CsvReader.builder().ofNamedCsvRecord(csv("format=csv", BARE, FITTED)).stream()
            .map(NamedCsvRecord::getFieldsAsMap)
            .toList();

    assertThat(rows.get(0)).containsEntry("stock", "'=1+1").containsEntry("bbmsy_q50", "");
    assertThat(rows.get(1))
        .containsEntry("stock", "cod, \"north\"")
        .containsEntry("status", "overfished")
        .containsEntry("bbmsy_q50", "0.30000000001");
  }

  @Test
  void theColumnsDoNotDependOnTheRows() throws IOException {
    String header = csv("format=csv");

    assertThat(header.lines()).singleElement().asString().contains(",bbmsy_q025,");
    assertThat(csv("format=csv", BARE)).startsWith(header);
    assertThat(csv("format=csv&offset=1", BARE, FITTED)).startsWith(header).hasLineCount(2);
  }
}
