package io.catchflow.models.ensemble;

import io.catchflow.models.trees.Predictor;
import io.catchflow.models.trees.TreeNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A regression tree on numbers, as a model file holds it: each node, its left, then its right. */
final class FlatTree {
  private static final int MAX_NODES = 4095;

  /** For a split, its input counted from 1; for a leaf, 0. */
  private final double[] inputs;

  /** For a split, the most that goes left; for a leaf, what it adds. */
  private final double[] values;

  private final int[] rights;

  private FlatTree(double[] inputs, double[] values, int inputCount) {
    this.inputs = inputs;
    this.values = values;
    rights = new int[inputs.length];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < inputs.length; i++) {
      if (inputs[i] != Math.rint(inputs[i]) || inputs[i] < 0 || inputs[i] > inputCount) {
        throw new IllegalArgumentException("a tree's inputs must be from 0 to " + inputCount);
      }
      if (inputs[i] > 0) {
        open.push(i);
      } else if (open.isEmpty() != (i == inputs.length - 1)) {
        throw new IllegalArgumentException("a tree's splits and leaves do not match");
      } else if (!open.isEmpty()) {
        rights[open.pop()] = i + 1;
      }
    }
    if (!open.isEmpty()) {
      throw new IllegalArgumentException("a tree ends in a split");
    }
  }

  /** The tree, with its leaves' means times {@code rate}. */
  static FlatTree of(TreeNode root, List<Predictor> predictors, double rate) {
    List<double[]> nodes = new ArrayList<>();
    flatten(root, predictors, rate, nodes);
    return new FlatTree(
        Numbers.each(nodes.size(), i -> nodes.get(i)[0]),
        Numbers.each(nodes.size(), i -> nodes.get(i)[1]),
        predictors.size());
  }

  private static void flatten(
      TreeNode node, List<Predictor> predictors, double rate, List<double[]> to) {
    TreeNode.Split split = node.split();
    if (split == null) {
      to.add(new double[] {0, rate * node.means().get(0)});
      return;
    }
    double cut = predictors.get(split.predictor()).cutAbove(split.leftBins().length() - 1);
    to.add(new double[] {split.predictor() + 1, cut});
    flatten(split.left(), predictors, rate, to);
    flatten(split.right(), predictors, rate, to);
  }

  double at(double[] row) {
    int node = 0;
    while (inputs[node] > 0) {
      node = row[(int) inputs[node] - 1] > values[node] ? rights[node] : node + 1;
    }
    return values[node];
  }

  void write(ModelText.Out out) {
    out.line("tree nodes", inputs.length);
    out.line("tree inputs", inputs);
    out.line("tree values", values);
  }

  static FlatTree read(ModelText.In in, int inputCount) {
    int nodes = count(in, "tree nodes", MAX_NODES);
    return new FlatTree(
        in.numbers("tree inputs", nodes), in.numbers("tree values", nodes), inputCount);
  }

  static int count(ModelText.In in, String key, int most) {
    double count = in.number(key);
    if (count != Math.rint(count) || count < 1 || count > most) {
      throw new IllegalArgumentException(
          "'%s' must be a whole number from 1 to %s".formatted(key, most));
    }
    return (int) count;
  }
}
