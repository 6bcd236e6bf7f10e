package io.catchflow.studies.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ChartTest {
  private static final String HOSTILE = "<script>alert('&\")</script>";

  @Test
  void usersTextStaysTextAndWhatCannotBeShownIsLeftOut() throws Exception {
    List<Point> points =
        List.of(new Point(2000, 1), new Point(2001, 0), new Point(2002, Double.NaN));
    Chart chart =
        new Chart(HOSTILE, Axis.years(), Axis.log(HOSTILE))
            .dots(HOSTILE, points)
            .line("", List.of());

    Document figure = parsed(chart.html());
    String plot = ((Element) figure.getElementsByTagName("div").item(0)).getAttribute("data-plot");
    JsonNode spec = new ObjectMapper().readTree(plot);

    assertThat(figure.getElementsByTagName("figcaption").item(0).getTextContent())
        .isEqualTo(HOSTILE);
    assertThat(spec.at("/up/title").asText()).isEqualTo(HOSTILE);
    assertThat(spec.at("/marks/0/points")).hasToString("[{\"x\":2000.0,\"y\":1.0}]");
    assertThat(parsed(PercentSvg.of(chart)).getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo(HOSTILE);
    assertThat(
            new Page(HOSTILE)
                .chart(chart)
                .table(List.of(HOSTILE), List.of(List.of(HOSTILE)))
                .html())
        .containsOnlyOnce("<script>")
        .doesNotContain("alert('");
  }

  @Test
  void aLevelHeadsTheRunOfTilesThatShareIt() throws Exception {
    var rows =
        new TileChart.Side(
            List.of("life", "noise"),
            List.of(List.of("cod", "low"), List.of("cod", "high"), List.of("tuna", "high")));
    TileChart tiles =
        new TileChart("", List.of("a"), rows, new TileChart.Side(List.of(), List.of(List.of())));

    assertThat(tiles.html())
        .containsSubsequence(
            "rowspan='2'>cod",
            "rowspan='1'>low",
            "rowspan='1'>high",
            "rowspan='1'>tuna",
            "rowspan='1'>high");
    assertThat(parsed(tiles.html()).getElementsByTagName("td").getLength()).isEqualTo(3);
  }

  private static Document parsed(String markup) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(markup.getBytes(UTF_8)));
  }
}
