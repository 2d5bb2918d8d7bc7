/** What an app's web code uses: the session, and the annotations that open and close handlers. */
@NullMarked
package dev.foyer.web;

import org.jspecify.annotations.NullMarked;
