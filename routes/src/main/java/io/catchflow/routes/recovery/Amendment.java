package io.catchflow.routes.recovery;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.series.Revisions;
import io.catchflow.routes.loads.InputLog;
import io.catchflow.routes.pipeline.Sender;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.OpenRejection;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Sequence;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.internal.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The removal or the renaming of a stock or a reporter. It is made of ordinary input records, so a
 * backup holds it, and what was sent before it cannot undo it.
 */
public final class Amendment {

  /**
   * The facts that it concerns: a stock's, a reporter's landings, or those of both.
   *
   * @param reporter empty for the landings that name none
   */
  public record Selection(@Nullable String stock, @Nullable String reporter) {

    boolean has(InputLog.Stated fact) {
      return (stock == null || stock.equals(fact.stock()))
          && (reporter == null
              || (fact.record() instanceof Landing it && reporter.equals(it.getReporter())));
    }

    /** With a reporter, it is that which is renamed. */
    Selection renamed(String name) {
      return reporter == null ? new Selection(name, null) : new Selection(stock, name);
    }

    List<InputKind<?>> kinds() {
      return reporter == null ? InputKinds.all() : List.of(InputKinds.LANDINGS);
    }
  }

  private final Cluster cluster;
  private final InputLog input;
  private final List<InputLog.Stated> old;
  private final List<ProducerRecord<String, byte[]>> copies = new ArrayList<>();
  private final List<InputLog.Stated> clashes = new ArrayList<>();

  private Amendment(Cluster cluster, Selection what, Collection<InputLog.Stated> standing) {
    this.cluster = cluster;
    input = new InputLog(cluster);
    old = standing.stream().filter(what::has).filter(Amendment::counts).toList();
  }

  /** Reads what a removal would withdraw. Nothing is sent yet. */
  public static Amendment removal(Cluster cluster, Selection what) {
    return new Amendment(
        cluster, what, new InputLog(cluster).standing(what.kinds(), what::has).values());
  }

  /** Reads what a renaming would move. Nothing is sent yet. */
  public static Amendment renaming(Cluster cluster, Selection what, String name) {
    Selection target = what.renamed(name);
    Map<String, InputLog.Stated> standing =
        new InputLog(cluster).standing(what.kinds(), it -> what.has(it) || target.has(it));
    Amendment renaming = new Amendment(cluster, what, standing.values());
    for (InputLog.Stated fact : renaming.old) {
      SpecificRecord copy =
          InputLog.with(fact.record(), what.reporter() == null ? "stock" : "reporter", name);
      renaming.move(fact, copy, standing.get(InputLog.subject(copy)));
    }
    return renaming;
  }

  private static boolean counts(InputLog.Stated fact) {
    return !InputKinds.isWithdrawn(fact.record());
  }

  /** A copy keeps its date, so that of two figures under the two names the later issued stands. */
  private void move(InputLog.Stated from, SpecificRecord copy, InputLog.@Nullable Stated rival) {
    Fact moved = Facts.withValue(from.fact(), copy);
    if (rival != null && counts(rival)) {
      if (Revisions.agree(moved, rival.fact())) {
        return;
      }
      clashes.add(from);
      if (!Revisions.replaces(moved, rival.fact())) {
        return;
      }
    }
    if (rival != null) {
      copies.add(input.replacing(rival, copy));
    } else if (Row.isInFuture(moved.getRevisedAt())) {
      copies.add(input.replacing(from, copy));
    } else {
      Outgoing record = InputLog.addressed(cluster.topics(), copy);
      copies.add(Sequence.stated(record.at(moved.getReceivedAt().toEpochMilli()), from.rank()));
    }
  }

  /** How many facts it withdraws or moves. */
  public int facts() {
    return old.size();
  }

  /** How many stocks have one of them. */
  public long stocks() {
    return old.stream().map(InputLog.Stated::stock).distinct().count();
  }

  /** The facts of which the new name already has another figure. */
  public List<InputLog.Stated> clashes() {
    return List.copyOf(clashes);
  }

  /** The open rejections of those facts. A withdrawal settles them, though it mends nothing. */
  public List<OpenRejection> unmended() {
    Set<String> subjects = old.stream().map(InputLog.Stated::subject).collect(Collectors.toSet());
    return OpenRejection.read(cluster).stream()
        .filter(
            it ->
                subjects.contains(
                    InputLog.subject(it.rejection().getStock(), it.rejection().getFact())))
        .toList();
  }

  /** Nothing is withdrawn before every copy is safe, so one that is cut short can be run again. */
  public void send() {
    try (Sender sender = new Sender(cluster)) {
      copies.forEach(sender::send);
      sender.confirm();
      old.forEach(fact -> sender.send(input.withdrawal(fact)));
      sender.confirm();
    }
  }
}
