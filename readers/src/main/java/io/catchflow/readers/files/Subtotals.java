package io.catchflow.readers.files;

import io.catchflow.readers.headings.Label;
import io.catchflow.readers.layouts.SumEvidence;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Finds the reporters that are the sum of those just above or below them, as a union is of its
 * members.
 */
final class Subtotals {
  private static final int LONGEST_RUN = 30;
  private static final double USUALLY = 0.9;

  /** A reporter, and the one at the far end of the run beside it. */
  private record Run(String label, String end) {}

  private interface Visitor {
    void visit(int at, int end, double sum, double largest, int figures);
  }

  private final Collection<Map<String, Double>> groups;

  /** Takes each stock's and year's figures by reporter, in the order of their rows. */
  Subtotals(Collection<Map<String, Double>> groups) {
    this.groups = groups.stream().filter(group -> group.size() > 3).toList();
  }

  /** Those whose figures prove it, or suggest it under a name with a word such as "total". */
  Set<String> find(Predicate<String> eligible) {
    Map<Run, SumEvidence> evidence = new HashMap<>();
    Map<String, Integer> appearances = new HashMap<>();
    for (Map<String, Double> group : groups) {
      List<String> labels = List.copyOf(group.keySet());
      double[] tonnes = group.values().stream().mapToDouble(figure -> figure).toArray();
      labels.forEach(label -> appearances.merge(label, 1, Integer::sum));
      runs(
          tonnes,
          at -> eligible.test(labels.get(at)),
          (at, end, sum, largest, figures) -> {
            if (SumEvidence.agrees(tonnes[at], sum, figures)) {
              evidence
                  .computeIfAbsent(
                      new Run(labels.get(at), labels.get(end)), none -> new SumEvidence())
                  .note(tonnes[at], sum, largest, figures);
            }
          });
    }
    Set<String> found = new TreeSet<>();
    evidence.forEach(
        (run, sum) -> {
          if (sum.matches() >= USUALLY * appearances.getOrDefault(run.label(), 0)
              && (sum.proves() || Label.of(run.label()).total())) {
            found.add(run.label());
          }
        });
    return found;
  }

  private static void runs(double[] tonnes, IntPredicate eligible, Visitor each) {
    for (int at = 0; at < tonnes.length; at++) {
      for (int step = -1; step <= 1 && eligible.test(at); step += 2) {
        double sum = 0;
        double largest = 0;
        int figures = 0;
        for (int end = at + step;
            end >= 0
                && end < tonnes.length
                && Math.abs(end - at) <= LONGEST_RUN
                && sum <= tonnes[at];
            end += step) {
          sum += tonnes[end];
          largest = Math.max(largest, tonnes[end]);
          figures += tonnes[end] > 0 ? 1 : 0;
          if (figures > 1) {
            each.visit(at, end, sum, largest, figures);
          }
        }
      }
    }
  }
}
