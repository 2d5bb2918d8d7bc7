package dev.foyer.sample.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/** A certificate authority and three certificates, as PEM files that are made anew for each Keycloak. */
public final class Certificates {
    public static final String AUTHORITY = "authority";
    public static final String SERVER = "server";
    public static final String ISSUED = "issued";
    public static final String SELF_SIGNED = "self-signed";
    static final Path DIRECTORY = Path.of("target", "certificates").toAbsolutePath();

    private record Holder(String name, KeyPair keys) {}

    private Certificates() {}

    public static String subjectOf(String name) {
        return "CN=" + name;
    }

    /** The settings for an SSL bundle of this name, which presents that certificate and trusts the authority. */
    public static List<String> bundle(String name) {
        String bundle = "spring.ssl.bundle.pem." + name;
        return List.of(
                bundle + ".keystore.certificate=" + location(name + ".crt"),
                bundle + ".keystore.private-key=" + location(name + ".key"),
                trustOf(name));
    }

    /** The setting that makes an SSL bundle trust the authority. */
    public static String trustOf(String bundle) {
        return "spring.ssl.bundle.pem." + bundle + ".truststore.certificate=" + location(AUTHORITY + ".crt");
    }

    public static SSLContext trustingTheAuthority() {
        return SslBundle.of(
                        new PemSslStoreBundle(null, PemSslStoreDetails.forCertificate(location(AUTHORITY + ".crt"))))
                .createSslContext();
    }

    static void make() {
        try {
            Files.createDirectories(DIRECTORY);
            Holder authority = holder(AUTHORITY);
            Holder selfSigned = holder(SELF_SIGNED);
            issue(authority, authority);
            issue(holder(SERVER), authority);
            issue(holder(ISSUED), authority);
            issue(selfSigned, selfSigned);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Holder holder(String name) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return new Holder(name, generator.generateKeyPair());
    }

    private static void issue(Holder subject, Holder issuer) throws IOException, OperatorCreationException {
        Instant now = Instant.now();
        X509v3CertificateBuilder certificate = new JcaX509v3CertificateBuilder(
                        new X500Principal(subjectOf(issuer.name())),
                        new BigInteger(64, new SecureRandom()),
                        Date.from(now.minus(Duration.ofHours(1))),
                        Date.from(now.plus(Duration.ofDays(1))),
                        new X500Principal(subjectOf(subject.name())),
                        subject.keys().getPublic())
                .addExtension(
                        Extension.basicConstraints,
                        true,
                        new BasicConstraints(subject.name().equals(AUTHORITY)))
                .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName[] {
                    new GeneralName(GeneralName.dNSName, "localhost"),
                    new GeneralName(GeneralName.iPAddress, "127.0.0.1")
                }));
        byte[] signed = certificate
                .build(new JcaContentSignerBuilder("SHA256withECDSA")
                        .build(issuer.keys().getPrivate()))
                .getEncoded();
        write(subject.name() + ".crt", "CERTIFICATE", signed);
        write(
                subject.name() + ".key",
                "PRIVATE KEY",
                subject.keys().getPrivate().getEncoded());
    }

    private static void write(String file, String label, byte[] content) throws IOException {
        Files.writeString(
                DIRECTORY.resolve(file),
                "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                        .formatted(label, Base64.getMimeEncoder().encodeToString(content), label));
    }

    private static String location(String file) {
        return DIRECTORY.resolve(file).toUri().toString();
    }
}
