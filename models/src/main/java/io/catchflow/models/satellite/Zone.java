package io.catchflow.models.satellite;

/** Where a place lies by depth. */
enum Zone {
  /** No depth grid has a value there. */
  UNKNOWN,
  /** Down to 300 m. */
  SHELF,
  DEEP,
  /** At or above sea level. It is never filled, and what a satellite sees there counts as shelf. */
  LAND;

  private static final double SHELF_EDGE_METRES = -300;

  static Zone at(double elevationMetres) {
    if (elevationMetres >= 0) {
      return LAND;
    }
    return elevationMetres >= SHELF_EDGE_METRES ? SHELF : DEEP;
  }
}
