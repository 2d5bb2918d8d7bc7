package dev.foyer.sample.testing;

import com.github.dockerjava.api.model.PortBinding;
import org.testcontainers.Testcontainers;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.utility.MountableFile;

/** Keycloak in a container, which Testcontainers removes when the JVM ends. */
final class KeycloakContainer {
    private static final int PORT = 8080;
    private static final int HTTPS_PORT = 8443;
    private static final String CERTIFICATES = "/opt/keycloak/certificates";

    private KeycloakContainer() {}

    /** Opens a way from the container to a port of this machine, and returns the host name that leads there. */
    static String hostFor(int localPort) {
        Testcontainers.exposeHostPorts(localPort);
        return GenericContainer.INTERNAL_HOST_HOSTNAME;
    }

    /** Returns once the realm answers. */
    static Keycloak.Addresses start(String version) {
        GenericContainer<?> container = new GenericContainer<>("quay.io/keycloak/keycloak:" + version);
        container
                .withCommand(Keycloak.arguments(CERTIFICATES).toArray(String[]::new))
                .withCopyFileToContainer(MountableFile.forHostPath(Certificates.DIRECTORY, 0755), CERTIFICATES)
                .withEnv(Keycloak.ENVIRONMENT)
                .withCopyFileToContainer(
                        MountableFile.forHostPath(Keycloak.REALM_FILE),
                        "/opt/keycloak/data/import/" + Keycloak.REALM_FILE.getFileName())
                .withAccessToHost(true)
                .withExposedPorts(PORT, HTTPS_PORT)
                .withCreateContainerCmdModifier(command -> command.getHostConfig()
                        .withPortBindings(
                                PortBinding.parse("127.0.0.1::" + PORT), PortBinding.parse("127.0.0.1::" + HTTPS_PORT)))
                .waitingFor(Wait.forHttp("/realms/foyer").forPort(PORT).withStartupTimeout(Keycloak.START_UP))
                .start();
        return new Keycloak.Addresses(
                "http://127.0.0.1:" + container.getMappedPort(PORT),
                "https://127.0.0.1:" + container.getMappedPort(HTTPS_PORT));
    }
}
