package io.catchflow.studies.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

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

    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(chart.svg().getBytes(UTF_8)));

    assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(HOSTILE);
    assertThat(svg.getElementsByTagName("circle").getLength()).isOne();
    assertThat(
            new Page(HOSTILE)
                .chart(chart)
                .table(List.of(HOSTILE), List.of(List.of(HOSTILE)))
                .html())
        .doesNotContain("<script", "NaN");
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(new Scale(Axis.fromZero(""), DoubleStream.of(2.3e6)).ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("0", "500k", "1M", "1.5M", "2M");
    assertThat(new Scale(Axis.log(""), DoubleStream.of(0.08, 3)).ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("0.1", "0.2", "0.5", "1", "2");
    assertThat(new Scale(Axis.years(), DoubleStream.of(2019, 2021)).ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("2019", "2020", "2021");
  }
}
