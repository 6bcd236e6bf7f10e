/** Results as CSV files, as JSON and as a table for the terminal. */
@NullMarked
package io.catchflow.app.export;

import org.jspecify.annotations.NullMarked;
