package io.catchflow.checks.faults;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated input: a history, and then rounds of revisions. Each step of a round changes the class
 * of many stocks, so that several revisions of one stock are under way when a fault strikes.
 */
final class Script {
  static final int STEPS = 8;
  private static final List<String> FISHED =
      Stream.concat(
              Stream.of("<script>alert(1)</script>", "a/b? é", "=1+1"),
              IntStream.range(3, 16).mapToObj(i -> "stock-" + i))
          .toList();

  /** A stock that has assessments, and no landings. */
  private static final String CLOSED = "closed";

  /** Those that have a status after every round. */
  static final List<String> STOCKS = Stream.concat(FISHED.stream(), Stream.of(CLOSED)).toList();

  /** A stock that is sent and removed again in each round. */
  static final String FLEETING = "fleeting";

  private static final int FIRST_YEAR = 2001;
  private static final int LAST_YEAR = 2020;
  private static final List<String> AREAS = List.of("21", "27");
  private static final Instant EPOCH = Instant.parse("2021-01-01T00:00:00Z");

  /** One record. Those with the same key keep their order. */
  record Line(String topic, String key, String json) {}

  private final long seed;

  Script(long seed) {
    this.seed = seed;
  }

  List<Line> history() {
    Random random = new Random(seed);
    List<Line> lines = new ArrayList<>();
    for (String area : AREAS) {
      lines.add(line("areas", area, "'area':'%s','area_km2':1e5,'ecotype':'temperate'", area));
    }
    lines.add(
        line(
            "geometries",
            "27",
            "'type':'Feature','properties':{'area':'27'},'geometry':{'type':'Polygon',"
                + "'coordinates':[[[2,54],[4,54],[4,55],[2,55],[2,54]]]}"));
    lines.add(assessment(CLOSED, LAST_YEAR, "panel", "'class':'O'"));
    for (String stock : FISHED) {
      lines.add(profile(stock, random));
      lines.add(listing(stock, "'group':'first'"));
      for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
        int tonnes = 1000 - 60 * Math.abs(year - 2010) + random.nextInt(100);
        lines.add(landing(stock, year, "'tonnes':" + tonnes + dated(0)));
      }
    }
    return lines;
  }

  /** Rounds count from 1, and their steps from 0. */
  List<Line> step(int round, int step) {
    int time = round * STEPS + step;
    Random random = new Random(new SplittableRandom(seed + 1_000_003L * time).nextLong());
    List<Line> lines = new ArrayList<>();
    for (String stock : FISHED) {
      if (random.nextInt(4) > 0) {
        int tonnes = (random.nextBoolean() ? 100 : 900) + random.nextInt(100);
        lines.add(landing(stock, LAST_YEAR, "'tonnes':" + tonnes + dated(time)));
        // An older figure that comes late must not stand.
        lines.add(landing(stock, LAST_YEAR, "'tonnes':7" + dated(-time)));
      }
    }
    String stock = FISHED.get(random.nextInt(FISHED.size()));
    lines.add(landing(stock, 2015, "'tonnes':" + (600 + random.nextInt(100))));
    String second = "'reporter':'second',";
    lines.add(landing(stock, 2005, second + "'tonnes':90" + dated(time - 1)));
    if (random.nextBoolean()) {
      lines.add(landing(stock, 2005, second + "'status':'withdrawn'" + dated(time)));
    }
    lines.add(describing(step, stock, random));
    if (step == 1 || step == 4) {
      String rest = step == 1 ? "'area':'21','tonnes':" + (500 + time) : "'status':'withdrawn'";
      IntStream.rangeClosed(FIRST_YEAR, LAST_YEAR)
          .forEach(year -> lines.add(landing(FLEETING, year, rest + dated(time))));
    }
    lines.add(landing(stock, 2010, "'tonnes':-" + time));
    lines.addAll(reporting(time, random));
    return lines;
  }

  /** Assessments that rival, revise and withdraw each other, and a move on the list or off it. */
  private static List<Line> reporting(int time, Random random) {
    String stock = FISHED.get(random.nextInt(FISHED.size()));
    String stated = "'class':'" + "OMU".charAt(random.nextInt(3)) + "'";
    String place =
        random.nextInt(4) > 0 ? "'group':'g" + random.nextInt(2) + "'" : "'status':'withdrawn'";
    return List.of(
        assessment(stock, LAST_YEAR - random.nextInt(3), "panel", stated + dated(time)),
        assessment(
            stock, LAST_YEAR, "group", "'bbmsy':0." + (5 + random.nextInt(5)) + dated(time - 1)),
        assessment(
            stock,
            LAST_YEAR,
            "review",
            (random.nextBoolean() ? stated : "'status':'withdrawn'") + dated(time)),
        assessment(CLOSED, LAST_YEAR, "panel", stated),
        listing(stock, place),
        listing(CLOSED, place));
  }

  private static Line assessment(String stock, int year, String source, String rest) {
    return line(
        "assessments", stock, "'stock':'%s','year':%s,'source':'%s',%s", stock, year, source, rest);
  }

  private static Line listing(String stock, String rest) {
    return line("lists", stock, "'list':'national','stock':'%s',%s", stock, rest);
  }

  private static Line describing(int step, String stock, Random random) {
    int amount = 200 + random.nextInt(100);
    return switch (step % 5) {
      case 0 -> profile(stock, random);
      case 1 -> line("species", "COD", "'code':'COD','name':'Cod %s','trophic_level':4", amount);
      case 2 ->
          line("primary-production", "21", "'area':'21','year':2020,'carbon_g_m2':%s", amount);
      case 3 ->
          line(
              "series",
              stock,
              "'stock':'%s','index':'s','kind':'relative','year':2019,'value':%s",
              stock,
              amount);
      default ->
          line(
              "primary-production",
              "tile",
              "'start':'2020-06-01','end':'2020-06-30','south':54,'west':2,'lat_step':1,"
                  + "'lon_step':1,'rows':1,'columns':2,'npp':[%s,700]",
              amount);
    };
  }

  private static Line profile(String stock, Random random) {
    String area = AREAS.get(random.nextInt(AREAS.size()));
    return line("profiles", stock, "'stock':'%s','species':'COD','area':'%s'", stock, area);
  }

  private static Line landing(String stock, int year, String rest) {
    return line("landings", stock + year, "'stock':'%s','year':%s,%s", stock, year, rest);
  }

  private static String dated(int time) {
    return ",'revisedAt':'" + EPOCH.plusSeconds(time) + "'";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static Line line(String topic, String key, String members, Object... values) {
    return new Line(topic, key, "{" + members.formatted(values).replace('\'', '"') + "}");
  }
}
