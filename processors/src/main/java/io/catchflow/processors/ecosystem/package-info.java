/**
 * Gathers areas' years from stocks and primary production, and works out their yield and ratios.
 */
@NullMarked
package io.catchflow.processors.ecosystem;

import org.jspecify.annotations.NullMarked;
