/** How long work tells whoever waits for it how far it has come. */
@NullMarked
package io.catchflow.processors.progress;

import org.jspecify.annotations.NullMarked;
