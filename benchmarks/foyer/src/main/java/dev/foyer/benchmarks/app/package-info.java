/** The app on Foyer. */
@NullMarked
package dev.foyer.benchmarks.app;

import org.jspecify.annotations.NullMarked;
