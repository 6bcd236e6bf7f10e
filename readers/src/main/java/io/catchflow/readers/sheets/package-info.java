/** Opens files as sheets of cells, be they text, JSON Lines or workbooks, packed or not. */
@NullMarked
package io.catchflow.readers.sheets;

import org.jspecify.annotations.NullMarked;
