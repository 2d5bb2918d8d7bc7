package dev.foyer.sample.testing;

import com.github.dockerjava.api.model.PortBinding;
import java.time.Duration;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.utility.MountableFile;

/** Keycloak in a container, which Testcontainers removes when the JVM ends. */
final class KeycloakContainer {
    private static final int PORT = 8080;

    private KeycloakContainer() {}

    /** Returns the base URL once the realm answers. */
    static String start(String version) {
        GenericContainer<?> container = new GenericContainer<>("quay.io/keycloak/keycloak:" + version);
        container
                .withCommand("start-dev", "--import-realm")
                .withEnv(Keycloak.ENVIRONMENT)
                .withCopyFileToContainer(
                        MountableFile.forHostPath(Keycloak.REALM_FILE),
                        "/opt/keycloak/data/import/" + Keycloak.REALM_FILE.getFileName())
                .withExposedPorts(PORT)
                .withCreateContainerCmdModifier(
                        command -> command.getHostConfig().withPortBindings(PortBinding.parse("127.0.0.1::" + PORT)))
                .waitingFor(Wait.forHttp("/realms/foyer").withStartupTimeout(Duration.ofMinutes(5)))
                .start();
        return "http://127.0.0.1:" + container.getMappedPort(PORT);
    }
}
