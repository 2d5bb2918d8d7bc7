/** Wires the web layer. Not API. */
@NullMarked
package dev.foyer.web.internal.config;

import org.jspecify.annotations.NullMarked;
