package dev.foyer.core.testing;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One Redis or a cluster, seen from the inside.
 *
 * @param setting what leads an app to it
 */
public record RedisNodes(List<RedisServer> servers, String setting) implements AutoCloseable {
    private static final int SLOTS = 16_384;
    private static final Pattern COMMAND = Pattern.compile("cmdstat_([^:|]+)[^:]*:calls=(\\d+)");

    /** A key and the server that holds it. */
    public record Key(RedisServer server, String name) {
        public long millisLeft() {
            return (Long) server.command("PTTL", name);
        }

        public boolean isIndex() {
            return server.text("TYPE", name).equals("zset");
        }

        public String content() {
            return isIndex() ? server.text("ZRANGE", name, "0", "-1") : server.text("GET", name);
        }

        void age(Duration time) {
            if (isIndex()) {
                server.list("ZRANGE", name, "0", "-1")
                        .forEach(member -> server.command("ZINCRBY", name, "-" + time.toMillis(), member));
            }
            long left = millisLeft();
            if (left >= 0) {
                server.command("PEXPIRE", name, String.valueOf(left - time.toMillis()));
            }
        }
    }

    public static String settingFor(RedisServer server) {
        return "spring.data.redis.url=redis://" + server.address();
    }

    public static RedisNodes standalone() {
        RedisServer server = RedisServer.start();
        return new RedisNodes(List.of(server), settingFor(server));
    }

    public static RedisNodes cluster() {
        List<RedisServer> servers = Stream.generate(() -> RedisServer.start("cluster-enabled yes"))
                .limit(3)
                .toList();
        for (int i = 0; i < servers.size(); i++) {
            RedisServer server = servers.get(i);
            Stream<String> slots = IntStream.range(SLOTS * i / servers.size(), SLOTS * (i + 1) / servers.size())
                    .mapToObj(String::valueOf);
            server.command(
                    Stream.concat(Stream.of("CLUSTER", "ADDSLOTS"), slots).toArray(String[]::new));
            servers.subList(0, i)
                    .forEach(
                            other -> server.command("CLUSTER", "MEET", RedisServer.HOST, String.valueOf(other.port())));
        }
        Eventually.holds(
                "the cluster has formed",
                () -> servers.stream()
                        .allMatch(server -> server.text("CLUSTER", "INFO").contains("cluster_state:ok")));
        return new RedisNodes(
                servers,
                "spring.data.redis.cluster.nodes="
                        + servers.stream().map(RedisServer::address).collect(Collectors.joining(",")));
    }

    public void tellAll(String... command) {
        servers.forEach(server -> server.command(command));
    }

    public List<Key> keys(String pattern) {
        return servers.stream()
                .flatMap(server -> server.list("KEYS", pattern).stream().map(name -> new Key(server, name)))
                .toList();
    }

    /** Redis's clock cannot be moved, so this moves every expiry instead. */
    public void advanceTime(Duration time) {
        keys("*").forEach(key -> key.age(time));
    }

    /** How often the servers ran each command during the action. */
    public Map<String, Integer> commandsOf(Runnable action) {
        tellAll("CONFIG", "RESETSTAT");
        action.run();
        Map<String, Integer> counts = new HashMap<>();
        COMMAND.matcher(info("commandstats"))
                .results()
                .forEach(line -> counts.merge(line.group(1), Integer.valueOf(line.group(2)), Integer::sum));
        counts.remove("config");
        return counts;
    }

    public String info(String section) {
        return servers.stream().map(server -> server.text("INFO", section)).collect(Collectors.joining());
    }

    @Override
    public void close() {
        servers.forEach(RedisServer::close);
    }
}
