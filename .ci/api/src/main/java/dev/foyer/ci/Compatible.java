package dev.foyer.ci;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Takes the folders of the released and the current build, then their modules. Exits with 1 on a break. */
public final class Compatible {
    private Compatible() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        List<String> modules = List.of(arguments).subList(2, arguments.length);
        Build released = new Build(Path.of(arguments[0]), modules);
        Build current = new Build(Path.of(arguments[1]), modules);

        Set<String> breaks = new TreeSet<>(Names.of(released).breaksIn(Names.of(current)));
        // An app may depend on any one module, so a type may move down, but never up.
        for (String module : modules) {
            breaks.addAll(JavaApi.breaks(released.upTo(module), current.upTo(module)));
        }

        if (!breaks.isEmpty()) {
            System.err.println("These changes break apps that use the release:");
            breaks.forEach(line -> System.err.println("  " + line));
            System.exit(1);
        }
        System.out.println("The Java API, settings, error codes and auto-configurations of the release all hold.");
    }
}
