/** The app on Spring Security. */
@NullMarked
package dev.foyer.benchmarks.app;

import org.jspecify.annotations.NullMarked;
