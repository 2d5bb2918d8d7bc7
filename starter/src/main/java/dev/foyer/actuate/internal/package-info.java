/** Shows logins and providers to Micrometer and Actuator, where the app has them. */
@NullMarked
package dev.foyer.actuate.internal;

import org.jspecify.annotations.NullMarked;
