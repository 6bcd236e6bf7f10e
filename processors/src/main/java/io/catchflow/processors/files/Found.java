package io.catchflow.processors.files;

import io.catchflow.processors.layouts.Header;
import io.catchflow.processors.layouts.Reading;
import io.catchflow.processors.sheets.Line;
import io.catchflow.processors.sheets.Sheet;

/**
 * A sheet with its header and layout.
 *
 * @param titles how many lines stand above the header
 */
record Found(Sheet sheet, Line line, int titles, RowShape shape, Header header, Reading reading) {}
