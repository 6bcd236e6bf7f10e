import java.util.List;
import java.util.Map;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.plain.PlainLoginModule;

/** A login module and its handler, as a vendor's jar has them. Only they know the password. */
public final class VendorLogin extends PlainLoginModule implements AuthenticateCallbackHandler {
  @Override
  public void handle(Callback[] callbacks) {
    for (Callback callback : callbacks) {
      if (callback instanceof NameCallback name) {
        name.setName("agency");
      } else if (callback instanceof PasswordCallback password) {
        password.setPassword("from-the-plugin".toCharArray());
      }
    }
  }

  @Override
  public void configure(
      Map<String, ?> client, String mechanism, List<AppConfigurationEntry> jaas) {}

  @Override
  public void close() {}
}
