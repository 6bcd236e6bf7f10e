package io.catchflow.app.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * A key and its self-signed certificate for 127.0.0.1, made by the JDK's keytool for one test run.
 *
 * @param store both, in PKCS12
 * @param pem the certificate alone
 */
public record Certificate(Path store, String password, Path pem) {
  public static Certificate make(Path folder, String name, String password)
      throws IOException, GeneralSecurityException {
    Path store = folder.resolve(name + ".p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair -keyalg EC -validity 2 -ext san=ip:127.0.0.1".split(" ")));
    command.addAll(List.of("-alias", name, "-dname", "CN=" + name));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", password));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(keytool.getInputStream().readAllBytes());
    assertThat(keytool.onExit().join().exitValue()).as(said).isZero();

    byte[] encoded =
        KeyStore.getInstance(store.toFile(), password.toCharArray())
            .getCertificate(name)
            .getEncoded();
    String pem =
        "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(encoded));
    return new Certificate(store, password, Files.writeString(folder.resolve(name + ".pem"), pem));
  }

  /** The client properties that trust this certificate. */
  String trusted() {
    return "ssl.truststore.type=PEM\nssl.truststore.location=" + escaped(pem) + "\n";
  }

  /** Those that present it. */
  String presented() {
    return "ssl.keystore.type=PKCS12\nssl.keystore.location=%s\nssl.keystore.password=%s\n"
        .formatted(escaped(store), password);
  }

  /** Writes the private key in PEM. */
  public Path key() throws IOException, GeneralSecurityException {
    KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
    byte[] key = keys.getKey(keys.aliases().nextElement(), password.toCharArray()).getEncoded();
    return Files.writeString(
        Path.of(pem + ".key"),
        "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(key)));
  }

  /** For a client that trusts this certificate alone. */
  public SSLContext forClient() throws IOException, GeneralSecurityException {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(store.toFile(), password.toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls;
  }

  SSLContext forServer() throws IOException, GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store.toFile(), password.toCharArray()), password.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    return tls;
  }

  private static String escaped(Path file) {
    return file.toString().replace('\\', '/');
  }
}
