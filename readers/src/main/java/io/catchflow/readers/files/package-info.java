/** Reads input files: finds their encoding, header and kind, and accounts for every line. */
@NullMarked
package io.catchflow.readers.files;

import org.jspecify.annotations.NullMarked;
