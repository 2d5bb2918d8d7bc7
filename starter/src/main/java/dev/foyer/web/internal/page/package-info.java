/** What Foyer answers with: pages, problem documents and redirects. Not API. */
@NullMarked
package dev.foyer.web.internal.page;

import org.jspecify.annotations.NullMarked;
