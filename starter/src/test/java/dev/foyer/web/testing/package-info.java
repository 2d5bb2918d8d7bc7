/** Fixtures that run a real app, and visit it over HTTP as a browser would. */
package dev.foyer.web.testing;
