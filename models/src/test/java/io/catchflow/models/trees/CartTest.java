package io.catchflow.models.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class CartTest {
  private static TreeNode grow(Cart cart, List<Predictor> predictors, double[]... targets) {
    return cart.grow(predictors, targets, IntStream.range(0, targets[0].length).toArray());
  }

  private static double squares(double[] y, IntPredicate in) {
    double[] part = IntStream.range(0, y.length).filter(in).mapToDouble(i -> y[i]).toArray();
    return part.length == 0 ? 0 : part.length * StatUtils.populationVariance(part);
  }

  @Property(tries = 40, seed = "1")
  void theFirstSplitIsTheBestOfAllThatAPlainSearchFinds(@ForAll long seed) {
    var random = new Random(seed);
    double[] y = random.doubles(40).toArray();
    double[] x = random.doubles(40).toArray();
    int[] level = random.ints(40, 0, 5).toArray();
    List<IntPredicate> splits =
        IntStream.range(0, 32 + 40)
            .<IntPredicate>mapToObj(k -> i -> k < 32 ? (k >> level[i] & 1) == 1 : x[i] <= x[k - 32])
            .toList();
    double least =
        splits.stream()
            .mapToDouble(left -> squares(y, left) + squares(y, left.negate()))
            .min()
            .orElseThrow();

    TreeNode root =
        grow(
            new Cart(1, 1, 0),
            List.of(
                Predictor.ofNumbers("x", x),
                Predictor.ofLevels("f", IntStream.of(level).mapToObj(String::valueOf).toList())),
            y);

    assertThat(Objects.requireNonNull(root.split()).gain())
        .isCloseTo(1 - least / squares(y, i -> true), within(1e-9));
  }

  @Test
  void partsClassesByGiniAndStopsWhereALeafIsPure() {
    Predictor x = Predictor.ofNumbers("x", new double[] {1, 2, 3, 4, 5, 6});

    TreeNode root =
        grow(
            new Cart(3, 1, 0),
            List.of(x),
            new double[] {1, 1, 1, 0, 0, 0},
            new double[] {0, 0, 0, 1, 1, 0},
            new double[] {0, 0, 0, 0, 0, 1});

    TreeNode.Split split = Objects.requireNonNull(root.split());
    assertThat(x.cutAbove(split.leftBins().length() - 1)).isEqualTo(3.5);
    // Gini's impurity times the rows falls from 22/6 to 4/3.
    assertThat(split.gain()).isCloseTo(1 - 8.0 / 22, within(1e-12));
    assertThat(split.left()).isEqualTo(new TreeNode(3, List.of(1.0, 0.0, 0.0), null));
    assertThat(split.right().split()).isNotNull();
  }

  @Test
  void makesNoLeafTooSmallAndNoSplitTooWeak() {
    var x = List.of(Predictor.ofNumbers("x", new double[] {1, 2, 3, 4, 5, Double.NaN}));
    double[] y = {0, 0, 0, 0, 9, 0};

    TreeNode.Split split = Objects.requireNonNull(grow(new Cart(1, 2, 0), x, y).split());

    assertThat(split.right()).isEqualTo(new TreeNode(2, List.of(4.5), null));
    assertThat(grow(new Cart(1, 2, 0.5), x, y).split()).isNull();
  }
}
