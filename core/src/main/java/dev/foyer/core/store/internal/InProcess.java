package dev.foyer.core.store.internal;

/** Marks a store whose values never leave the heap. The keys are there too, so a seal would hide them from nobody. */
public interface InProcess {}
