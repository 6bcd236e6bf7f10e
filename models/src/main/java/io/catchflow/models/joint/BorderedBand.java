package io.catchflow.models.joint;

import io.catchflow.models.sampling.PortableMath;
import java.util.Arrays;

/**
 * A symmetric matrix that is banded but for its last few rows, and then its Cholesky factor L.
 * Factoring, solving and the diagonal of the inverse all take time linear in its size.
 *
 * <p>Each column stores its diagonal, the band below that, and the border.
 */
final class BorderedBand {
  private final int banded;
  private final int width;
  private final int size;
  private final int stride;
  private final double[] cells;

  /** The rows of the column in hand that may be other than zero, and their cells. */
  private final int[] rows;

  private final double[] column;

  /**
   * Makes a matrix of zeros.
   *
   * @param width how far below the diagonal the band reaches
   */
  BorderedBand(int banded, int width, int border) {
    this.banded = banded;
    this.width = width;
    size = banded + border;
    stride = 1 + width + border;
    cells = new double[size * stride];
    rows = new int[stride];
    column = new double[stride];
  }

  int size() {
    return size;
  }

  void clear() {
    Arrays.fill(cells, 0);
  }

  /** Adds to a cell within the band or the border, and so to its mirror image. */
  void add(int i, int j, double value) {
    cells[i >= j ? at(i, j) : at(j, i)] += value;
  }

  private int at(int row, int col) {
    return col * stride + (row < banded ? row - col : 1 + width + row - banded);
  }

  /** Loads the part of a column below the diagonal, and returns its length. */
  private int load(int col) {
    int count = 0;
    for (int row = col + 1; row < Math.min(banded, col + width + 1); row++) {
      rows[count] = row;
      column[count++] = cells[at(row, col)];
    }
    for (int row = Math.max(banded, col + 1); row < size; row++) {
      rows[count] = row;
      column[count++] = cells[at(row, col)];
    }
    return count;
  }

  /** Replaces the matrix by L. False if it is not positive definite. */
  boolean factor() {
    for (int col = 0; col < size; col++) {
      double pivot = Math.sqrt(cells[at(col, col)]);
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return false;
      }
      cells[at(col, col)] = pivot;
      int count = load(col);
      for (int a = 0; a < count; a++) {
        column[a] /= pivot;
        cells[at(rows[a], col)] = column[a];
        for (int b = 0; b <= a && column[a] != 0; b++) {
          cells[at(rows[a], rows[b])] -= column[a] * column[b];
        }
      }
    }
    return true;
  }

  /** Half the log of the determinant of the matrix that was factored. */
  double halfLogDeterminant() {
    double sum = 0;
    for (int col = 0; col < size; col++) {
      sum += PortableMath.log(cells[at(col, col)]);
    }
    return sum;
  }

  /** Replaces v by the solution of L y = v. */
  void forward(double[] v) {
    for (int col = 0; col < size; col++) {
      v[col] /= cells[at(col, col)];
      for (int a = load(col) - 1; a >= 0; a--) {
        v[rows[a]] -= column[a] * v[col];
      }
    }
  }

  /** Replaces v by the solution of L' y = v. */
  void backward(double[] v) {
    backward(v, 0);
  }

  /** The same from one variable on, which needs none of those before it. */
  void backward(double[] v, int from) {
    for (int col = size - 1; col >= from; col--) {
      for (int a = load(col) - 1; a >= 0; a--) {
        v[col] -= column[a] * v[rows[a]];
      }
      v[col] /= cells[at(col, col)];
    }
  }

  /** The diagonal of the inverse of the matrix that was factored, by Takahashi's recursion. */
  double[] inverseDiagonal() {
    double[] inverse = new double[cells.length];
    double[] diagonal = new double[size];
    for (int col = size - 1; col >= 0; col--) {
      double pivot = cells[at(col, col)];
      int count = load(col);
      double own = 1 / pivot;
      for (int a = 0; a < count; a++) {
        double sum = 0;
        for (int b = 0; b < count; b++) {
          sum += column[b] * inverse[a >= b ? at(rows[a], rows[b]) : at(rows[b], rows[a])];
        }
        inverse[at(rows[a], col)] = -sum / pivot;
        own += column[a] * sum / pivot;
      }
      diagonal[col] = own / pivot;
      inverse[at(col, col)] = diagonal[col];
    }
    return diagonal;
  }
}
