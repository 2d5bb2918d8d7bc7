package dev.foyer.sample;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** What the API page shows of a provider's answer. */
record Listing(String heading, List<Row> rows) {

    record Row(String title, String detail, String tag) {}

    static Listing of(String provider, JsonNode reply) {
        return switch (provider) {
            case "github" ->
                new Listing(
                        "Your repositories",
                        reply.valueStream().map(Listing::repository).toList());
            case "spotify" ->
                new Listing(
                        "Your top tracks",
                        reply.path("items").valueStream().map(Listing::track).toList());
            default ->
                new Listing(
                        "Your userinfo",
                        reply.propertyStream().map(Listing::claim).toList());
        };
    }

    private static Row repository(JsonNode repository) {
        return new Row(text(repository, "full_name"), text(repository, "description"), text(repository, "language"));
    }

    private static Row track(JsonNode track) {
        String artists = track.path("artists")
                .valueStream()
                .map(artist -> text(artist, "name"))
                .collect(Collectors.joining(", "));
        return new Row(text(track, "name"), artists, text(track.path("album"), "name"));
    }

    private static Row claim(Map.Entry<String, JsonNode> claim) {
        JsonNode value = claim.getValue();
        return new Row(claim.getKey(), value.isString() ? value.stringValue() : value.toString(), "");
    }

    private static String text(JsonNode object, String member) {
        JsonNode value = object.path(member);
        return value.isString() ? value.stringValue() : "";
    }
}
