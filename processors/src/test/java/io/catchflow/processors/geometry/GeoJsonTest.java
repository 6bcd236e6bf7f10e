package io.catchflow.processors.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.AreaGeometry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonTest {
  private final List<String> problems = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private static String feature(String properties, String coordinates) {
    String type = coordinates.startsWith("[[[[") ? "MultiPolygon" : "Polygon";
    return "{'type':'Feature','properties':{%s},'geometry':{'type':'%s','coordinates':%s}}"
        .formatted(properties, type, coordinates);
  }

  private List<AreaGeometry> read(String... features) {
    String text = "{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}";
    return GeoJson.read(
        text.replace('\'', '"'),
        null,
        bad -> problems.add(bad.at("", 0, new byte[0], new byte[0]).getReason()),
        notices::add);
  }

  private static double km2(double degreesWide, double south, double north) {
    double sines = Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south));
    return 6371.0072 * 6371.0072 * Math.toRadians(degreesWide) * sines;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20  | 0   | 10  | [[[0,0],[0,10],[20,10],[20,0]]]
          20  | 0   | 10  | [[[170,0],[-170,0],[-170,10],[170,10],[170,0]]]
          20  | 0   | 10  | [[[170,0],[190,0],[190,10],[170,10],[170,0]]]
          20  | 0   | 10  | [[[350,0],[10,0],[10,10],[350,10],[350,0]]]
          20  | 0   | 10  | [[[170,0],[180,0],[-180,0],[-170,0],[-170,10],[-180,10],[180,10],[170,10],[170,0]]]
          20  | 0   | 10  | [[[[170,0],[180,0],[180,10],[170,10]]],[[[-180,0],[-170,0],[-170,10],[-180,10]]]]
          16  | 0   | 10  | [[[170,0],[-170,0],[-170,10],[170,10]],[[-178,0],[178,0],[178,10],[-178,10]]]
          30  | 0   | 10  | [[[[0,0],[20,0],[20,10],[0,10]]],[[[10,0],[30,0],[30,10],[10,10]]]]
          200 | 0   | 10  | [[[100,0],[300,0],[300,10],[100,10],[100,0]]]
          200 | 0   | 10  | [[[-180,0],[20,0],[20,10],[-180,10],[-180,0]]]
          360 | -90 | 90  | [[[-180,-90],[180,-90],[180,90],[-180,90],[-180,-90]]]
          360 | -5  | 5   | [[[-180,-5],[180,-5],[180,5],[-180,5],[-180,-5]]]
          360 | -90 | -60 | [[[0,-60],[120,-60],[-120,-60],[0,-60]]]
          """)
  void aBoundaryHasItsClosedFormSurfaceHoweverItIsWritten(
      double width, double south, double north, String coordinates) throws BadInput {
    AreaGeometry sent = read(feature("'area':'a'", coordinates)).get(0);

    assertThat(Geometries.outline(Geometries.read(Geometries.WIRE.encode(sent))).km2())
        .isCloseTo(km2(width, south, north), withinPercentage(1e-7));
  }

  @Test
  void featuresWithOneIdAreOneAreaAndOneBadFeatureSpoilsOnlyItsOwn() {
    List<AreaGeometry> areas =
        read(
            feature("'AREA':12.5,'LME_NUMBER':22.0", "[[[0,0],[1,0],[1,1],[0,1]]]"),
            feature("'area':'LME22'", "[[[5,0],[7,0],[7,1],[5,1]]]"),
            feature("'area':27", "[[[0,0],[1,0],[1,1],[0,1]]]"),
            feature("'area':27", "[[[500000,0],[1,0],[1,1],[0,1]]]"),
            feature("", "[[[0,0],[1,0],[1,1],[0,1]]]"));

    assertThat(areas).extracting(AreaGeometry::getArea).containsExactly("LME22");
    assertThat(Geometries.outline(areas.get(0)).km2())
        .isCloseTo(km2(3, 0, 1), withinPercentage(1e-7));
    assertThat(problems).hasSize(2);
    assertThat(problems.get(0)).contains("[500000,0]", "area '27' is left out", "feature 4");
    assertThat(problems.get(1)).contains("--area-property", "feature 5");
  }

  @Test
  void aBoundaryTooLongForARecordIsSimplifiedWithANotice() {
    String ring =
        IntStream.range(0, 70_000)
            .mapToObj(
                i ->
                    "["
                        + Math.cos(i * Math.PI / 35_000)
                        + ","
                        + Math.sin(i * Math.PI / 35_000)
                        + "]")
            .collect(Collectors.joining(",", "[[", "]]"));

    AreaGeometry area = read(feature("'area':'disc'", ring)).get(0);

    assertThat(Geometries.WIRE.encode(area)).hasSizeLessThan(1_000_000);
    assertThat(Geometries.outline(area).km2())
        .isCloseTo(Math.PI * km2(1, 0, 1), withinPercentage(0.1));
    assertThat(notices).singleElement().asString().contains("simplified from 70001 vertices");
  }
}
