package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code application/x-www-form-urlencoded} format of queries and request bodies. */
public final class Form {
    private Form() {}

    public static Map<String, String> queryOf(URI url) {
        return parse(url.getRawQuery());
    }

    /** Fails on a repeated name, which RFC 6749 3.1 forbids and a map would hide. RFC 8707 excepts {@code resource}. */
    public static Map<String, String> parse(String text) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (text == null || text.isEmpty()) {
            return fields;
        }
        for (String pair : text.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String name = URLDecoder.decode(parts[0], UTF_8);
            if (fields.put(name, parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "") != null
                    && !name.equals("resource")) {
                throw new IllegalArgumentException("Repeated parameter " + name);
            }
        }
        return fields;
    }

    /** Every value of a name that may be repeated. */
    public static List<String> values(String text, String name) {
        return Stream.of(text.split("&", -1))
                .flatMap(pair -> Stream.ofNullable(parse(pair).get(name)))
                .toList();
    }

    public static String encode(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field ->
                        URLEncoder.encode(field.getKey(), UTF_8) + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
    }

    static String appendTo(String url, Map<String, String> fields) {
        return fields.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + encode(fields);
    }
}
