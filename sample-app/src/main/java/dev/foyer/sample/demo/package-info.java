/** A stand-in provider, so that the sample runs with nothing configured. Leave it out of an app of your own. */
@NullMarked
package dev.foyer.sample.demo;

import org.jspecify.annotations.NullMarked;
