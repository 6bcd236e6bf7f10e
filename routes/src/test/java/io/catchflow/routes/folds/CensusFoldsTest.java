package io.catchflow.routes.folds;

import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.census.CensusCleaner;
import io.catchflow.processors.census.CensusStage;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.AreaProduction;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.CensusJob;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.Claim;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The real folds and stages of the census, with lists for the input topics. */
class CensusFoldsTest {
  private static final Topics TOPICS = FoldDriver.TOPICS;
  private static final String FIRST = "2022-01-01T00:00:00Z";
  private static final String SECOND = "2022-02-01T00:00:00Z";

  private static final class Census implements CensusStage.Inputs, AutoCloseable {
    final FoldDriver folds = new FoldDriver();
    final List<byte[]> log = new ArrayList<>();
    final Map<String, AreaProduction> totals = new TreeMap<>();
    final Set<Integer> blocksCounted = new TreeSet<>();
    final Set<Long> expired = new HashSet<>();
    final CensusStage stage = new CensusStage(this);
    int unplaced;

    @Override
    public Optional<byte[]> tile(Claim claim) {
      return Optional.of(log.get((int) claim.getOffset()))
          .filter(bytes -> !expired.contains(claim.getOffset()));
    }

    @Override
    public Optional<byte[]> geometry(Claim claim) {
      return tile(claim);
    }

    void send(String json) throws BadInput {
      byte[] value = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
      Claim claim = new Claim(0, (long) log.size());
      Instant at = Instant.parse("2025-01-01T00:00:00Z").plusSeconds(log.size());
      log.add(value);
      if (TileRecords.isTile(value)) {
        CensusCleaner.Accepted tile = CensusCleaner.tile(value, claim, at);
        tile.blocks()
            .forEach(block -> folds.write(TOPICS.blockFacts(), "" + block.index(), tile.fact()));
      } else {
        folds.write(TOPICS.blockFacts(), null, CensusCleaner.geometry(value, claim, at).fact());
      }
    }

    /** Each area and year is settled by itself, as the records that come out do not name theirs. */
    void settle() {
      folds.pass(3);
      Map<String, List<CensusPart>> parts = new TreeMap<>();
      for (CensusJob job : folds.read(TOPICS.censusJobs())) {
        blocksCounted.add(job.getBlock());
        CensusStage.Result result = stage.count(job);
        unplaced += result.unplacedTiles();
        result
            .parts()
            .forEach(
                part ->
                    parts
                        .computeIfAbsent(
                            part.getArea() + "/" + part.getYear(), key -> new ArrayList<>())
                        .add(part));
      }
      parts.forEach(
          (key, own) -> {
            own.forEach(part -> folds.write(TOPICS.censusParts(), key, new CensusFact(part)));
            folds.pass(3);
            totals.put(key, (AreaProduction) folds.read(TOPICS.areaFacts()).get(0).getValue());
          });
      totals.values().removeIf(total -> total.getCarbonGM2() == null);
    }

    @Override
    public void close() {
      folds.close();
    }
  }

  private static String area(String id, int west, int east, String revisedAt) {
    return "{'type':'Feature','properties':{'area':'%s','revisedAt':'%s'},'geometry':{'type':'Polygon','coordinates':[[[%s,0],[%s,0],[%s,1],[%s,1]]]}}"
        .formatted(id, revisedAt, west, east, east, west);
  }

  private static String tile(
      String days, int west, double step, String revisedAt, Integer... rates) {
    return "{'start':'%s','end':'%s','south':0,'west':%s,'lat_step':1,'lon_step':%s,'rows':1,'columns':%s,'revisedAt':'%s','npp':%s}"
        .formatted(
            days.substring(0, 10),
            days.substring(11),
            west,
            step,
            rates.length,
            revisedAt,
            Arrays.toString(rates));
  }

  @Property(seed = "3", tries = 12)
  void repeatsRevisionsOverlapsAndAnyOrderGiveTheSameTotals(@ForAll long seed) throws BadInput {
    String year = "2021-01-01/2021-12-31";
    List<String> records =
        new ArrayList<>(
            List.of(
                area("a", 9, 31, FIRST),
                area("a", 9, 11, SECOND),
                tile(year, 9, 1, FIRST, 7777, 7777),
                tile(year, 9, 1, SECOND, 1000, null),
                tile(year, 8, 2, FIRST, 5000, 2000),
                tile("2021-12-30/2022-01-03", 9, 2, FIRST, 4000),
                tile(year, 30, 1, FIRST, 9000)));
    Random random = new Random(seed);
    records.addAll(List.of(records.get(random.nextInt(7)), records.get(random.nextInt(7))));
    Collections.shuffle(records, random);

    try (Census census = new Census()) {
      for (String record : records) {
        census.send(record);
        if (random.nextBoolean()) {
          census.settle();
        }
      }
      census.settle();

      assertThat(census.totals).containsOnlyKeys("a/2021", "a/2022");
      assertThat(census.totals.get("a/2021").getCarbonGM2()).isEqualTo(363 * 1.5 + 2 * 4);
      assertThat(census.totals.get("a/2021").getPartYear()).isFalse();
      assertThat(census.totals.get("a/2022").getCarbonGM2()).isEqualTo(3 * 4.0);
      assertThat(census.totals.get("a/2022").getPartYear()).isTrue();
    }
  }

  @Test
  void aTileCountsOnlyItsOwnBlockAndCanBeTakenBack() throws BadInput {
    String june = "2021-06-01/2021-06-30";
    try (Census census = new Census()) {
      census.send(tile(june, 0, 1, FIRST, 100));
      census.settle();
      assertThat(census.unplaced).isEqualTo(1);
      census.send(area("a", 0, 1, FIRST));
      census.send(area("b", 20, 21, FIRST));
      census.settle();
      census.blocksCounted.clear();

      census.send(tile(june, 20, 1, FIRST, 200));
      census.settle();
      assertThat(census.blocksCounted).containsExactly(9 * 36 + 20);
      assertThat(census.totals).containsOnlyKeys("a/2021", "b/2021");

      census.send(tile(june, 0, 1, SECOND, 100).replace("{", "{'status':'withdrawn',"));
      census.settle();
      assertThat(census.totals).containsOnlyKeys("b/2021");
    }
  }

  @Test
  void aTileThatKafkaHasDroppedIsFlaggedUntilItIsSentAgain() throws BadInput {
    String dropped = tile("2021-06-01/2021-06-30", 0, 1, FIRST, 100);
    try (Census census = new Census()) {
      census.send(dropped);
      census.send(tile("2021-06-01/2021-06-30", 1, 1, FIRST, 300));
      census.send(area("a", 0, 2, FIRST));
      census.expired.add(0L);
      census.settle();
      assertThat(census.totals.get("a/2021").getFlags())
          .extracting(Flag::getCode)
          .contains("input_expired");

      census.send(dropped);
      census.settle();
      assertThat(census.totals.get("a/2021").getCarbonGM2()).isEqualTo(6);
      assertThat(census.totals.get("a/2021").getFlags())
          .extracting(Flag::getCode)
          .doesNotContain("input_expired");
    }
  }
}
