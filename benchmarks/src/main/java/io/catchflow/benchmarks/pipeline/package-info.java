/** How fast landings are taken in, and how soon a revision shows as a status. */
@NullMarked
package io.catchflow.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
