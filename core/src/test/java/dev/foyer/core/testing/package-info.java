/** Fixtures for the tests of every module. They use no Foyer class, so they cannot share a fault with it. */
package dev.foyer.core.testing;
