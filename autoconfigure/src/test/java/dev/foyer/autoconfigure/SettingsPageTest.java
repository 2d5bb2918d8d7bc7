package dev.foyer.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the settings page to the metadata. A default that is nothing but code is fixed; any other is prose. */
class SettingsPageTest {
    private static final Map<String, String> defaultCells = new TreeMap<>();

    @BeforeAll
    static void readTables() throws IOException {
        String prefix = null;
        for (String line : Files.readAllLines(Path.of("../docs/reference/settings.md"))) {
            if (line.startsWith("## ")) {
                prefix =
                        line.startsWith("## `foyer.") ? plain(line.substring(3)).replaceFirst("<\\w+>", "*") : null;
            } else if (prefix != null && line.startsWith("| `")) {
                String[] cells = line.split("\\|", -1);
                for (String name : plain(cells[1]).split(",", -1)) {
                    defaultCells.put(prefix + name.replaceFirst("\\.\\*$", ""), cells[2].strip());
                }
            }
        }
    }

    @Test
    void listsEverySetting() {
        assertThat(Metadata.SETTINGS.keySet())
                .filteredOn(name -> !defaultCells.containsKey(name))
                .as("Settings that need a row in docs/reference/settings.md")
                .isEmpty();
    }

    @Test
    void listsNothingButSettings() {
        assertThat(defaultCells.keySet())
                .filteredOn(name -> !Metadata.SETTINGS.containsKey(name))
                .as("Rows in docs/reference/settings.md that are no settings")
                .isEmpty();
    }

    @Test
    void givesTheSameDefaultsAsTheMetadata() {
        Map<String, String> listed = Metadata.defaults();
        Set<String> differences = new TreeSet<>();
        defaultCells.forEach((name, cell) -> {
            String documented = cell.matches("`[^`]+`(, `[^`]+`)*") ? plain(cell) : "";
            String inMetadata = listed.getOrDefault(name, "");
            if (!documented.equals(inMetadata)) {
                differences.add(
                        "%s: \"%s\" in the docs, \"%s\" in the metadata".formatted(name, documented, inMetadata));
            }
        });

        assertThat(differences)
                .as("Fixed defaults that differ between docs/reference/settings.md and %s", Metadata.ADDITIONAL)
                .isEmpty();
    }

    private static String plain(String cell) {
        return cell.strip().replace("`", "").replace(", ", ",");
    }
}
