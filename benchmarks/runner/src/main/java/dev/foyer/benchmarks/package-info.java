/** Starts the apps on loopback, loads them in turn, and reports. */
@NullMarked
package dev.foyer.benchmarks;

import org.jspecify.annotations.NullMarked;
