/** What an app needs to test itself with no provider and no secrets. */
@NullMarked
package dev.foyer.test;

import org.jspecify.annotations.NullMarked;
