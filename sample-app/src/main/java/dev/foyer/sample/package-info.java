/** A small app that signs people in with Foyer. */
@NullMarked
package dev.foyer.sample;

import org.jspecify.annotations.NullMarked;
