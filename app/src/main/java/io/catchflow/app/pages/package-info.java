/** The dashboard and report.html: their shared script, and the shapes of the data that it shows. */
@NullMarked
package io.catchflow.app.pages;

import org.jspecify.annotations.NullMarked;
