package dev.foyer.core.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The page of {@code response_mode=form_post}, which posts the callback as soon as a browser loads it. */
final class FormPostPage {
    private static final Pattern FIELD = Pattern.compile("name=\"([^\"]*)\" value=\"([^\"]*)\"");

    private FormPostPage() {}

    static Reply render(String action, Map<String, String> fields) {
        StringBuilder inputs = new StringBuilder();
        fields.forEach((name, value) -> inputs.append(
                "<input type=\"hidden\" name=\"%s\" value=\"%s\">".formatted(escape(name), escape(value))));
        return Reply.html("""
                <!doctype html><title>Signing in</title>
                <body onload="document.forms[0].submit()"><form method="post" action="%s">%s</form>
                """.formatted(escape(action), inputs));
    }

    static Map<String, String> fieldsOf(String page) {
        Map<String, String> fields = new LinkedHashMap<>();
        FIELD.matcher(page).results().forEach(field -> fields.put(unescape(field.group(1)), unescape(field.group(2))));
        return fields;
    }

    private static String escape(String attribute) {
        return attribute.replace("&", "&amp;").replace("\"", "&quot;");
    }

    private static String unescape(String attribute) {
        return attribute.replace("&quot;", "\"").replace("&amp;", "&");
    }
}
