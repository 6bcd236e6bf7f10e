package io.catchflow.readers.files;

import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Sheet;

/**
 * A sheet with its header and layout.
 *
 * @param titles how many lines stand above the header
 */
record Found(Sheet sheet, Line line, int titles, RowShape shape, Header header, Reading reading) {}
