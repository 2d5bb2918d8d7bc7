/** The hook through which metrics, traces and health see logins, refreshes and provider calls. */
@NullMarked
package dev.foyer.core.internal.observe;

import org.jspecify.annotations.NullMarked;
