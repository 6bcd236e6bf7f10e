package io.catchflow.models.trees;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a tree.
 *
 * @param rows how many rows reached it
 * @param means of each target over those rows
 * @param split null for a leaf
 */
public record TreeNode(int rows, List<Double> means, @Nullable Split split) {
  /**
   * How a node's rows are parted.
   *
   * @param predictor its position among those that the tree was grown on
   * @param leftBins the bins that go left; for a number, all up to the last that is set
   * @param rightBins the other bins that had rows here
   * @param gain the share of the whole tree's sum of squares that the split removes
   */
  public record Split(
      int predictor,
      BitSet leftBins,
      BitSet rightBins,
      double gain,
      TreeNode left,
      TreeNode right) {}
}
