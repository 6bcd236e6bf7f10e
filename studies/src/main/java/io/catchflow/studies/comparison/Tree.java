package io.catchflow.studies.comparison;

import io.catchflow.models.validation.Measure;
import java.util.Collections;
import java.util.List;

/**
 * A tree that was grown on the stocks, in words.
 *
 * @param subject {@link #BEST} for a classification tree of the best method; for a regression tree
 *     of error, its method or {@link #POOLED}
 * @param emergent whether the emergent properties were offered beside the design factors
 */
public record Tree(
    String subject, boolean classifies, boolean emergent, Measure measure, Branch root) {
  public static final String BEST = "best method";
  static final String POOLED = "all methods";

  /**
   * A node.
   *
   * @param condition what sets it apart from its sibling
   * @param means the mean error, or the share of stocks on which each method was best
   * @param split the variable that parts its children; empty for a leaf
   * @param gain the share of the tree's sum of squares, or of its impurity, that the split removes
   */
  record Branch(
      String condition,
      int rows,
      List<Double> means,
      String split,
      double gain,
      List<Branch> children) {
    /** The position of the method that was best most often. */
    int commonest() {
      return means.indexOf(Collections.max(means));
    }
  }
}
