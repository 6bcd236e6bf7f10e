package io.catchflow.app.http;

import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.slf4j.LoggerFactory;

/** The certificate and key for HTTPS, from PEM files. No message here quotes the key. */
final class ServerCertificate {
  private ServerCertificate() {}

  /**
   * What to serve with, if the settings name a certificate.
   *
   * @throws UsageException if no client could connect with it
   */
  @SuppressWarnings("UnusedException") // A cause may quote the key.
  static Optional<SSLContext> from(Settings settings) {
    if (settings.get(Keys.HTTP_CERTIFICATE).isEmpty() && settings.get(Keys.HTTP_KEY).isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> pem =
        Map.of(
            "ssl.keystore.type",
            "PEM",
            "ssl.keystore.certificate.chain",
            read(settings, Keys.HTTP_CERTIFICATE, "CERTIFICATE", "a certificate in PEM"),
            "ssl.keystore.key",
            read(
                settings,
                Keys.HTTP_KEY,
                "PRIVATE KEY",
                "a key in PEM and PKCS #8, without a password; 'openssl pkey -in FILE' prints it"
                    + " so"));
    // Kafka's loader reads PEM, which Java 17 cannot.
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(
          new AbstractConfig(new ConfigDef().withClientSslSupport(), pem, false).values());
      check(factory.keystore());
      return Optional.of(factory.sslContext());
    } catch (KafkaException | GeneralSecurityException e) {
      throw new UsageException(
          "http.tls-certificate and http.tls-key must hold a certificate, then those of its"
              + " authorities, and its own RSA or EC key");
    }
  }

  private static String read(
      Settings settings, Setting<Optional<Path>> setting, String label, String wanted) {
    Path file =
        settings
            .get(setting)
            .orElseThrow(() -> new UsageException("HTTPS needs " + setting.key() + " too"));
    String text;
    try {
      text = Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UsageException(setting.key() + ": " + file + " cannot be read");
    }
    if (!text.contains("-----BEGIN " + label + "-----")) {
      throw new UsageException(setting.key() + ": " + file + " must hold " + wanted);
    }
    return text;
  }

  /** With another certificate's key the server would start, and every handshake fail. */
  private static void check(KeyStore store) throws GeneralSecurityException {
    String alias = store.aliases().nextElement();
    PrivateKey key = (PrivateKey) store.getKey(alias, null);
    X509Certificate certificate = (X509Certificate) store.getCertificate(alias);
    Signature signature =
        Signature.getInstance("SHA256with" + key.getAlgorithm().replace("EC", "ECDSA"));
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the key is not the certificate's");
    }
    Instant end = certificate.getNotAfter().toInstant();
    if (end.isBefore(Instant.now())) {
      LoggerFactory.getLogger(ServerCertificate.class)
          .warn("http.tls-certificate expired at {}, so clients will refuse it", end);
    }
  }
}
