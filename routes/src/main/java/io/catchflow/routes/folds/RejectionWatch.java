package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Subjects;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.series.Fingerprints;
import io.catchflow.processors.series.Revisions;
import io.catchflow.routes.topics.Settled;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.internal.Arrival;
import io.catchflow.schemas.internal.AwaitedRejection;
import io.catchflow.schemas.internal.Fact;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The stock fold's dealings with rejections. It rejects a record that loses without having been
 * revised, and settles a rejection once a later record of the same fact has come.
 */
final class RejectionWatch {

  static final String STORE = "open-rejections";
  static final String REJECTED_SINK = "write-rejected";
  static final String SETTLED_SINK = "write-rejected-settled";

  private final ProcessorContext<String, Object> context;
  private final Topics topics;
  private final GroupedStore<Fact> open;

  RejectionWatch(ProcessorContext<String, Object> context, Topics topics) {
    this.context = context;
    this.topics = topics;
    open = new GroupedStore<>(context, STORE);
  }

  /**
   * Takes in word of a rejection.
   *
   * @param held the record that stands for its fact, which may have overtaken the word
   */
  void await(String group, Fact notice, @Nullable Fact held) {
    if (held != null && Revisions.wasSentAfter(held, notice)) {
      settle(notice);
    } else {
      open.put(subject(group, notice), awaited(notice).getKey(), notice);
    }
  }

  /** Hears of a record that passed cleaning, before it is set against the one that is held. */
  void arrived(String group, Fact fact, @Nullable Fact held) {
    // Every task has the shared facts, and the first speaks for all.
    if (group.isEmpty() && context.taskId().partition() != 0) {
      return;
    }
    if (!open.isEmpty()) {
      List<Fact> notices = new ArrayList<>();
      open.forEach(subject(group, fact), notices::add);
      for (Fact notice : notices) {
        if (Revisions.wasSentAfter(fact, notice) && !isRetry(fact, notice, held)) {
          open.delete(subject(group, fact), awaited(notice).getKey());
          settle(notice);
        }
      }
    }
    if (held != null) {
      boolean wins = Revisions.replaces(fact, held);
      Fact loser = wins ? held : fact;
      Fact winner = wins ? fact : held;
      Revisions.objection(loser, winner).ifPresent(why -> reject(group, loser, winner, why));
    }
  }

  /** A producer that sends the loser or the winner twice has not answered the rejection. */
  private static boolean isRetry(Fact fact, Fact notice, @Nullable Fact held) {
    return fact.getReceivedAt().equals(notice.getReceivedAt())
        && (key(fact).equals(awaited(notice).getKey())
            || (held != null && key(fact).equals(key(held))));
  }

  /**
   * Not by its offset, so that a record which is loaded or restored again is the same rejection.
   */
  private static String key(Fact fact) {
    String content = Fingerprints.of((SpecificRecord) Facts.value(fact));
    return Fingerprints.of((content + fact.getReceivedAt()).getBytes(StandardCharsets.UTF_8));
  }

  private void reject(String group, Fact loser, Fact winner, BadInput why) {
    SpecificRecord record = (SpecificRecord) Facts.value(loser);
    Rejection rejection = rejection(InputKinds.of(record), record, loser, winner, why);
    String key = key(loser);
    context.forward(new Record<>(key, rejection, context.currentSystemTimeMs()), REJECTED_SINK);
    Fact last = Revisions.wasSentAfter(winner, loser) ? winner : loser;
    Fact notice = Settled.notice(key, rejection, last.getReceivedAt(), last.getArrival());
    open.put(subject(group, notice), key, notice);
  }

  private <T extends SpecificRecord> Rejection rejection(
      InputKind<T> kind, T record, Fact loser, Fact winner, BadInput why) {
    // What an earlier release stored does not say where it came from.
    Arrival from =
        Stream.of(loser.getArrival(), winner.getArrival())
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(Arrival::new);
    return Subjects.about(why, kind, record)
        .at(
            topics.input(kind).name() + "/" + from.getPartition(),
            from.getOffset(),
            record.toString().getBytes(StandardCharsets.UTF_8),
            new byte[0]);
  }

  private void settle(Fact notice) {
    AwaitedRejection it = awaited(notice);
    context.forward(
        new Record<>(it.getKey(), it.getRejection(), notice.getReceivedAt().toEpochMilli()),
        SETTLED_SINK);
  }

  private static AwaitedRejection awaited(Fact notice) {
    return Objects.requireNonNull(notice.getAwaited());
  }

  /** No id has a control character. */
  private static String subject(String group, Fact fact) {
    return group + '\1' + fact.getIdentity();
  }
}
