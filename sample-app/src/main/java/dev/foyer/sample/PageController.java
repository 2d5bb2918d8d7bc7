package dev.foyer.sample;

import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.RequireLogin;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** The sample's simple pages. Each needs a login unless it says otherwise, and each view sees the session as {@code oauth}. */
@Controller
class PageController {
    private final AuditTrail auditTrail;

    PageController(AuditTrail auditTrail) {
        this.auditTrail = auditTrail;
    }

    @AllowAnonymous
    @GetMapping("/")
    String home() {
        return "home";
    }

    @GetMapping("/activity")
    String activity(OAuthSession session, Model model) {
        model.addAttribute("events", auditTrail.eventsOf(session.user()));
        return "activity";
    }

    @RequireLogin(roles = "admin")
    @GetMapping("/admin")
    String admin(Model model) {
        model.addAttribute("logins", auditTrail.logins());
        return "admin";
    }
}
