package io.catchflow.studies.learning;

import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.ClassProbabilities;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.PriorUsed;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Range;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An outcome as bytes, with every digit, so that a resumed run writes what a whole one would. */
final class OutcomeBytes {
  /** The bits that say which of a year's optional parts follow. */
  private static final int HAS_FFMSY = 1;

  private static final int HAS_OVERFISHING = 2;

  private interface Writing<T> {
    void write(T item) throws IOException;
  }

  private interface Reading<T> {
    T read() throws IOException;
  }

  private OutcomeBytes() {}

  static byte[] of(Outcome outcome) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(outcome, new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  static Outcome parse(byte[] bytes) throws IOException {
    return outcome(new DataInputStream(new ByteArrayInputStream(bytes)));
  }

  private static void write(Outcome outcome, DataOutput out) throws IOException {
    out.writeBoolean(outcome instanceof Estimate);
    if (outcome instanceof NoEstimate none) {
      texts(out, none.reason().name(), none.message());
      map(out, none.parameters(), summary -> write(summary, out));
      return;
    }
    Estimate estimate = (Estimate) outcome;
    list(out, estimate.years(), year -> write(year, out));
    map(out, estimate.parameters(), summary -> write(summary, out));
    list(
        out,
        estimate.priors(),
        prior -> {
          texts(out, prior.name(), prior.distribution());
          numbers(out, prior.range().min(), prior.range().max());
          texts(out, prior.source());
        });
    map(out, estimate.diagnostics(), out::writeDouble);
    list(out, estimate.caveats(), caveat -> texts(out, caveat.code(), caveat.message()));
    texts(out, estimate.basis().evidence().name(), estimate.basis().explanation());
    list(
        out,
        estimate.basis().members(),
        member -> {
          texts(out, member.method());
          write(member.outcome(), out);
          numbers(out, member.weight());
        });
  }

  private static Outcome outcome(DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return new NoEstimate(
          Outcome.Reason.valueOf(in.readUTF()), in.readUTF(), map(in, () -> summary(in)));
    }
    return new Estimate(
        list(in, () -> year(in)),
        map(in, () -> summary(in)),
        list(in, () -> prior(in)),
        map(in, in::readDouble),
        list(in, () -> new Caveat(in.readUTF(), in.readUTF())),
        new Basis(
            Basis.Evidence.valueOf(in.readUTF()),
            in.readUTF(),
            list(in, () -> new Basis.Member(in.readUTF(), outcome(in), in.readDouble()))));
  }

  private static PriorUsed prior(DataInput in) throws IOException {
    return new PriorUsed(
        in.readUTF(), in.readUTF(), new Range(in.readDouble(), in.readDouble()), in.readUTF());
  }

  private static void write(YearStatus year, DataOutput out) throws IOException {
    out.writeInt(year.year());
    write(year.bbmsy(), out);
    Summary ffmsy = year.ffmsy();
    Double overfishing = year.overfishing();
    out.writeByte((ffmsy == null ? 0 : HAS_FFMSY) | (overfishing == null ? 0 : HAS_OVERFISHING));
    if (ffmsy != null) {
      write(ffmsy, out);
    }
    ClassProbabilities p = year.probabilities();
    numbers(out, p.overfished(), p.maximallySustainablyFished(), p.underfished());
    if (overfishing != null) {
      numbers(out, overfishing);
    }
  }

  private static YearStatus year(DataInput in) throws IOException {
    int year = in.readInt();
    Summary bbmsy = summary(in);
    int parts = in.readByte();
    return new YearStatus(
        year,
        bbmsy,
        (parts & HAS_FFMSY) == 0 ? null : summary(in),
        new ClassProbabilities(in.readDouble(), in.readDouble(), in.readDouble()),
        (parts & HAS_OVERFISHING) == 0 ? null : in.readDouble());
  }

  private static void write(Summary s, DataOutput out) throws IOException {
    numbers(out, s.q025(), s.q25(), s.q50(), s.q75(), s.q975(), s.mean());
  }

  private static Summary summary(DataInput in) throws IOException {
    double[] n = new double[6];
    for (int i = 0; i < n.length; i++) {
      n[i] = in.readDouble();
    }
    return new Summary(n[0], n[1], n[2], n[3], n[4], n[5]);
  }

  private static void numbers(DataOutput out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static void texts(DataOutput out, String... texts) throws IOException {
    for (String text : texts) {
      out.writeUTF(text);
    }
  }

  private static <T> void list(DataOutput out, Collection<T> items, Writing<T> each)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      each.write(item);
    }
  }

  private static <T> List<T> list(DataInput in, Reading<T> each) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(each.read());
    }
    return items;
  }

  private static <T> void map(DataOutput out, Map<String, T> map, Writing<T> each)
      throws IOException {
    list(
        out,
        map.entrySet(),
        entry -> {
          out.writeUTF(entry.getKey());
          each.write(entry.getValue());
        });
  }

  private static <T> Map<String, T> map(DataInput in, Reading<T> each) throws IOException {
    return list(in, () -> Map.entry(in.readUTF(), each.read())).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
