/** What happened to logins and sessions, for the app to record. */
@NullMarked
package dev.foyer.core.audit;

import org.jspecify.annotations.NullMarked;
