/** Where pending logins, sessions and providers' keys are kept. What a store of the app's gets is sealed. Methods that its interface gains later will have defaults. */
@NullMarked
package dev.foyer.core.store;

import org.jspecify.annotations.NullMarked;
