/**
 * The files and folders that commands write: CSV that no spreadsheet can run, and never over an
 * input.
 */
@NullMarked
package io.catchflow.studies.output;

import org.jspecify.annotations.NullMarked;
