package io.catchflow.routes.topics;

import io.catchflow.schemas.internal.AreaFact;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.CensusFact;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.schemas.internal.Flush;
import io.catchflow.schemas.internal.ListFact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The graph of the pipeline: each consumer, and the topics that it reads and writes. The list of
 * topics, the consumer groups, the ACLs, the order of a drain and the meters of lag follow from it.
 *
 * <p>A stage's name, in lower case, is a label of those meters.
 */
public enum Stage {
  CLEAN("Cleaning"),
  STOCK_FOLD("Gathering series"),
  BLOCK_FOLD("Gathering tiles"),
  CENSUS("Counting pixels"),
  CENSUS_FOLD("Summing production"),
  PRODUCTION("Fitting production models"),
  ASSESS("Fitting"),
  STATUS_FOLD("Noting changes"),
  AREA_FOLD("Summing areas"),
  LIST_FOLD("Summing lists"),
  YEAR_FOLD("Gathering ecosystems"),
  ECOSYSTEM("Working out ecosystems");

  /** What runs a stage, and how its output is written. */
  public enum Kind {
    /** A route whose output does no harm if it is written again. */
    REPEATABLE_ROUTE,
    /** A route that writes in a transaction, so that a key's revision never goes back. */
    ORDERED_ROUTE,
    /** A part of the one Kafka Streams topology. */
    FOLD
  }

  /**
   * A stage's place in the graph.
   *
   * @param group its consumer group
   * @param flush the record that has a fold publish what it holds back; null if it holds nothing
   */
  public record Wiring(
      Kind kind,
      String group,
      List<Topic<?>> reads,
      List<Topic<?>> writes,
      @Nullable SpecificRecord flush) {

    private Wiring to(Topic<?>... outputs) {
      return new Wiring(kind, group, reads, List.of(outputs), flush);
    }

    /** Whether it writes in transactions, whose ids start with its group's name. */
    public boolean transacts() {
      return kind != Kind.REPEATABLE_ROUTE;
    }
  }

  private final String step;

  Stage(String step) {
    this.step = step;
  }

  /** What a user is told that it does. */
  public String step() {
    return step;
  }

  /** The declaration of the graph. No topic may be read by two stages. */
  public Wiring on(Topics t) {
    // spotless:off
    return switch (this) {
      case CLEAN -> route(Kind.REPEATABLE_ROUTE, t.group("clean"), t.inputs())
          .to(t.facts(), t.areaFacts(), t.blockFacts(), t.rejected());
      case STOCK_FOLD -> fold(t, t.facts(), Fact.newBuilder().setValue(new Flush()).build())
          .to(t.productionJobs(), t.stockSeries(), t.rejected(), t.rejectedSettled());
      case BLOCK_FOLD -> fold(t, t.blockFacts(), BlockFact.newBuilder().setValue(new Flush()).build())
          .to(t.censusJobs());
      case CENSUS -> route(Kind.REPEATABLE_ROUTE, t.group("census"), List.of(t.censusJobs()))
          .to(t.censusParts());
      case CENSUS_FOLD -> fold(t, t.censusParts(), new CensusFact(new Flush()))
          .to(t.areaFacts());
      case PRODUCTION -> route(Kind.ORDERED_ROUTE, t.group("production"), List.of(t.productionJobs()))
          .to(t.stockSeries());
      case ASSESS -> route(Kind.ORDERED_ROUTE, t.group("assess"), List.of(t.stockSeries()))
          .to(t.productionFits(), t.advice(), t.stockStatus());
      case STATUS_FOLD -> fold(t, t.stockStatus(), null)
          .to(t.statusChanges(), t.statusHistory(), t.areaFacts(), t.listFacts());
      case AREA_FOLD -> fold(t, t.areaFacts(), new AreaFact(new Flush()))
          .to(t.areaSummary(), t.yearFacts(), t.listFacts());
      case LIST_FOLD -> fold(t, t.listFacts(), new ListFact(new Flush()))
          .to(t.indicators());
      case YEAR_FOLD -> fold(t, t.yearFacts(), new AreaFact(new Flush()))
          .to(t.ecosystemInputs());
      case ECOSYSTEM -> route(Kind.ORDERED_ROUTE, t.group("ecosystem"), List.of(t.ecosystemInputs()))
          .to(t.ecosystemStatus());
    };
    // spotless:on
  }

  private static Wiring route(Kind kind, String group, List<Topic<?>> from) {
    return new Wiring(kind, group, from, List.of(), null);
  }

  private static <T extends SpecificRecord> Wiring fold(
      Topics topics, Topic<T> from, @Nullable T flush) {
    return new Wiring(Kind.FOLD, topics.foldGroup(), List.of(from), List.of(), flush);
  }

  /** Every stage's place, in the order of the constants. */
  public static Stream<Wiring> all(Topics topics) {
    return Stream.of(values()).map(stage -> stage.on(topics));
  }

  /**
   * The stages, each after all that write what it reads.
   *
   * @throws IllegalStateException if the graph has a cycle, and so could never drain
   */
  public static List<Stage> upstreamFirst(Topics topics) {
    List<Stage> left = new ArrayList<>(List.of(values()));
    List<Stage> order = new ArrayList<>();
    while (!left.isEmpty()) {
      Stage next =
          left.stream()
              .filter(stage -> left.stream().noneMatch(other -> other.feeds(stage, topics)))
              .findFirst()
              .orElseThrow(() -> new IllegalStateException("a cycle among " + left));
      left.remove(next);
      order.add(next);
    }
    return order;
  }

  private boolean feeds(Stage other, Topics topics) {
    return !Collections.disjoint(on(topics).writes(), other.on(topics).reads());
  }
}
