package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.properties.FoyerProperties;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.web.internal.page.ConnectionsPage;
import dev.foyer.web.internal.page.FrameAncestors;
import dev.foyer.web.internal.page.LoginPage;
import dev.foyer.web.internal.page.PageFrame;
import dev.foyer.web.internal.page.PageLook;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Translations;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ResourceLoader;

/** Foyer's own pages, in the look and the languages that the app has chosen. */
record PageWiring(Pages plain, LoginPage login, ConnectionsPage connections) {

    static void check(FoyerProperties given, ResourceLoader resources, Problems problems) {
        PageLook.read(given, resources, problems);
        FrameAncestors.read(given.pages().frameAncestors(), problems);
    }

    /** Takes settings that have passed {@link #check}. */
    static PageWiring of(
            FoyerProperties given, ResourceLoader resources, Translations translations, boolean printErrors) {
        PageLook look = PageLook.read(given, resources, new Problems());
        FrameAncestors ancestors = FrameAncestors.read(given.pages().frameAncestors(), new Problems());
        if (given.cookie().partitioned() && ancestors.origins().isEmpty()) {
            LoggerFactory.getLogger(FrameAncestors.class)
                    .warn("foyer.cookie.partitioned is on, but no site may frame Foyer's login, logout and error pages."
                            + " List the sites that frame the app in foyer.pages.frame-ancestors.");
        }
        PageFrame frame = new PageFrame(look, ancestors);
        return new PageWiring(
                new Pages(frame, translations, printErrors),
                new LoginPage(frame, look, translations),
                new ConnectionsPage(frame, translations));
    }
}
