/**
 * The self-contained pages of the studies. Apache ECharts draws their plots, as it does the
 * dashboard's.
 */
@NullMarked
package io.catchflow.studies.chart;

import org.jspecify.annotations.NullMarked;
