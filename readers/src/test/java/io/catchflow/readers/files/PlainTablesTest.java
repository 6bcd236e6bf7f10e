package io.catchflow.readers.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.mapping.Mapping;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTablesTest {
  private static final List<String> CLEAN =
      List.of("cod 2001 1200", "cod 2002 0.5", "hake 2001 0", "hake 2002 7");

  @TempDir Path folder;

  private Read read(String name, String lines, ReadOptions options) throws IOException {
    return Read.of(options, Files.writeString(folder.resolve(name), lines.replace("/", "\n")));
  }

  private Read read(String lines) throws IOException {
    return read("in.csv", lines, ReadOptions.DEFAULT);
  }

  private static ReadOptions hints(String unit, Map<String, Holding> holds) {
    return new ReadOptions(null, null, false, unit, holds, Mapping.NONE, Choices.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stock ID,Yr,Catch (t)/cod,2001.0,1200/cod,2002-06-30,0.5/hake,2001,0/hake,31.12.2002,7",
        "SPECIES;YEAR;Landings_kg/cod;2001;1.200.000/cod;2002;500,0/hake;2001;0/hake;2002;7 000",
        "stock\tyear\tCatch [1000 t]\tValue (EUR)/cod\t2001\t1.2\t9/cod\t2002\t0.0005\t9/hake\t2001"
            + "\t0\t9/hake\t2002\t0.007\t9",
        "Landings in"
            + " kg//stock,year,weight/cod,2001,1200000/cod,2002,500//hake,2001,0/hake,2002,7000/Total,,1207500/Source:"
            + " us, 2003/* provisional",
        "stock,year,catch/,,(kg)/cod,2001,1200000/cod,2002,500/hake,2001,0/hake,2002,7000",
        "stock,year,value,unit/cod,2001,1.2,kt/cod,2002,500,kg/hake,2001,0,t/hake,2002,7,tonnes/seal,2002,40,Number",
        "Stock,2002,2001,Total/cod,0.5,1200,1200.5/hake,7,0,7/Total,7.5,1200,1207.5",
        "\"\",\"stock\",\"X2001\",\"X2002\"/\"1\",\"cod\",1200,0.5/\"2\",\"hake\",0,7",
        ",2000,2001,2002/cod,,1200,0.5/hake,,0,7",
        "Year,cod (kg),hake,Total,Notes/2001,1200000,0,1200,/2002,500,7,7.5,late",
        "| stock | year | tonnes"
            + " |/|---|---|---|/|cod|2001|1200|/|cod|2002|0.5|/|hake|2001|0|/|hake|2002|7|",
        "{\"stock\":\"cod\",\"2001\":1200,\"2002\":0.5}/{\"2002\":7,\"2001\":0,\"stock\":\"hake\"}",
      })
  void oneTableInManyShapesGivesOneResult(String table) throws IOException {
    Read read = read(table);

    assertThat(read.problems()).isEmpty();
    assertThat(read.landings()).isEqualTo(CLEAN);
  }

  @Test
  void aTableOfOneStockIsNamedAfterItsFileAndItsTotalIsKeptApart() throws IOException {
    Read read =
        read(
            "ling.csv",
            "Year,Landings,Discards,Catch,CPUE/2001,10,2,12,0.4/2002,9,,,",
            ReadOptions.DEFAULT);

    assertThat(read.landings())
        .containsExactly(
            "ling 2001 10", "ling 2001 12 total", "ling 2001 2 discarded", "ling 2002 9");
    assertThat(read.series()).containsExactly("ling relative 2001 0.4");
  }

  @Test
  void tonsAreNotGuessedUntilTheFlagSays() throws IOException {
    String table = "stock,year,Catch (tons)/cod,2001,5";

    assertThat(read(table).problems()).singleElement().asString().contains("'tons'", "--unit");
    assertThat(read("in.csv", table, hints("t", Map.of())).landings())
        .containsExactly("cod 2001 5");
  }

  @Test
  void aFlagThatChangesNothingIsMentioned() throws IOException {
    Read read =
        read(
            "in.csv",
            "stock,year,tonnes/cod,2001,5",
            hints("kg", Map.of("other.csv", Holding.EFFORT)));

    assertThat(read.landings()).containsExactly("cod 2001 5");
    assertThat(read.said()).contains("--unit changed nothing", "--holds changed nothing");
  }

  @Test
  void whatBareFiguresAreComesFromTheFlagOrTheName() throws IOException {
    String table = "stock,year,value/cod,2001,5";

    assertThat(read(table).problems()).singleElement().asString().contains("--holds");
    assertThat(read("survey.csv", table, ReadOptions.DEFAULT).series())
        .containsExactly("cod relative 2001 5");
    assertThat(read("survey.csv", table, hints(null, Map.of("s*", Holding.BIOMASS))).series())
        .containsExactly("cod biomass 2001 5");
    assertThat(read("catch and effort.csv", "year,cod/2001,5", ReadOptions.DEFAULT).problems())
        .singleElement()
        .asString()
        .contains("--holds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stock,year,bbmsy/a,2001,1",
        "year,sst/2001,12",
        "year,bbmsy,ffmsy/2001,1,1",
        "stock,method,quantity,year,q50/a,cmsy,r,2001,0.3",
        "area,year,stocks,overfished/27,2001,4,0.5",
        "cod,2001,1999,2000/cod,2002,5,6"
      })
  void otherFiguresByYearAreNotTakenForCatch(String table) throws IOException {
    Files.writeString(folder.resolve("other.csv"), table.replace("/", "\n"));

    assertThat(Read.of(ReadOptions.DEFAULT, folder).files().isEmpty()).isTrue();
  }

  @Test
  void aTotalOverGearsIsNotAddedToThemAndEqualMonthsAreNoRepeat() throws IOException {
    ReadOptions sum = new ReadOptions(null, null, true);

    assertThat(
            read(
                    "in.csv",
                    "stock,year,gear,tonnes/a,2001,net,1/a,2001,Total,3/a,2001,pot,2/a,2002,Total,4",
                    sum)
                .landings())
        .containsExactly("a 2001 3", "a 2002 4");
    assertThat(
            read("in.csv", "stock,date,catch/a,2001-01-31,1/a,2001-02-28,1/a,2001-02-28,1", sum)
                .landings())
        .containsExactly("a 2001 3");
  }

  @Test
  void aBadOrCutRowIsNeverExcusedAsANote() throws IOException {
    Read read =
        read(
            "stock,year,tonnes/North Sea cod,2001,x/#7,2001,-4/North Sea cod,2002/co/Cod:"
                + " north,2001,-4");

    assertThat(read.files().rejections())
        .extracting(Rejection::getLine)
        .containsExactly(2L, 3L, 4L, 5L, 6L);
  }

  @Test
  void aSubareaIsNotReadBesideItsArea() throws IOException {
    assertThat(read("Species,Area,2001/COD,34,5/COD,34.1,2/HKE,34.1,3").landings())
        .containsExactly("COD-34 2001 5", "HKE-34.1 2001 3");
    assertThat(read("species,area,year,tonnes/COD,34,2001,5/COD,34.1,2001,2").said())
        .contains("'COD-34.1' lies in 'COD-34'");
  }

  @Test
  void idsThatDifferByASlipAreMentioned() throws IOException {
    assertThat(read("stock,year,tonnes/cod,2001,1/Cod.,2002,1").said())
        .contains("'cod' and 'Cod.' are read as two stocks");
  }
}
