package dev.foyer.security.internal;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Finds where the app keeps its security contexts. */
public final class SecurityContexts {

    private SecurityContexts() {}

    /** Chosen as Spring Security chooses it, or the two would look for the person in different places. */
    public static SecurityContextHolderStrategy holder(ObjectProvider<SecurityContextHolderStrategy> beans) {
        return beans.getIfUnique(SecurityContextHolder::getContextHolderStrategy);
    }
}
