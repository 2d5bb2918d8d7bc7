/** Where pending logins, sessions and providers' keys are kept. Every value is sealed before a store sees it. */
@NullMarked
package dev.foyer.core.store;

import org.jspecify.annotations.NullMarked;
