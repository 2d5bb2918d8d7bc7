package dev.foyer.ci;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One compiled copy of Foyer, as {@code .ci/compatible} leaves it. Each module builds on those before it. */
record Build(Path root, List<String> modules) {

    Build upTo(String module) {
        return new Build(root, modules.subList(0, modules.indexOf(module) + 1));
    }

    List<Path> jars() {
        return modules.stream().map(module -> target(module, "api.jar")).toList();
    }

    List<String> classPath() throws IOException {
        Set<String> entries = new LinkedHashSet<>();
        for (String module : modules) {
            entries.add(target(module, "api.jar").toString());
            entries.addAll(List.of(Files.readString(target(module, "libraries")).split(File.pathSeparator, -1)));
        }
        return List.copyOf(entries);
    }

    URLClassLoader classLoader() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath()) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** The resource of each module that has it. */
    List<Path> resources(String name) {
        return modules.stream()
                .map(module -> target(module, "classes/" + name))
                .filter(Files::exists)
                .toList();
    }

    private Path target(String module, String file) {
        return root.resolve(module).resolve("target").resolve(file);
    }
}
