/**
 * Plots as SVG, and the self-contained page that holds them. Neither has a script or an outside
 * link.
 */
@NullMarked
package io.catchflow.studies.chart;

import org.jspecify.annotations.NullMarked;
