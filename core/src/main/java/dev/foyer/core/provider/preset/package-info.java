/** Well-known providers, each as data: its addresses and its departures from the specifications. */
@NullMarked
package dev.foyer.core.provider.preset;

import org.jspecify.annotations.NullMarked;
