/** The layouts of tables: how each is known by its header, and what its rows state. */
@NullMarked
package io.catchflow.readers.layouts;

import org.jspecify.annotations.NullMarked;
