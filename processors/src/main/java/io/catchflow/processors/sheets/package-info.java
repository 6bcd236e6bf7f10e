/** Opens files as sheets of cells, be they text, JSON Lines or workbooks, packed or not. */
@NullMarked
package io.catchflow.processors.sheets;

import org.jspecify.annotations.NullMarked;
