package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Admits only the page that the user has opened. The token keeps other users and other pages out, and the host keeps
 * out a foreign name that has been pointed at the loopback address.
 */
final class Access {
    private static final int TOKEN_BYTES = 16;

    private final String token;
    private final int port;

    Access(int port) {
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        this.token = HexFormat.of().formatHex(random);
        this.port = port;
    }

    String token() {
        return token;
    }

    /**
     * What a request is for, if it is admitted: "" for the page, at {@code /?token=TOKEN}, or else what follows
     * {@code /TOKEN/}. A script's imports can carry a path along, but no query.
     */
    Optional<String> admit(URI uri, Headers headers) {
        List<String> hosts = headers.getOrDefault("Host", List.of());
        if (hosts.size() != 1 || !isOurs(hosts.getFirst()) || !headers.getOrDefault("Origin", List.of()).stream()
                .allMatch(origin -> origin.equals("http://" + hosts.getFirst()))) {
            return Optional.empty();
        }
        String path = String.valueOf(uri.getRawPath());
        if (path.equals("/")) {
            return matches("token=" + token, String.valueOf(uri.getRawQuery())) ? Optional.of("") : Optional.empty();
        }
        String prefix = "/" + token + "/";
        return path.length() > prefix.length() && matches(prefix, path.substring(0, prefix.length()))
                ? Optional.of(path.substring(prefix.length())) : Optional.empty();
    }

    private boolean isOurs(String host) {
        // A browser leaves the usual port out.
        String withPort = host.contains(":") ? host : host + ":80";
        return withPort.equals("127.0.0.1:" + port) || withPort.equals("localhost:" + port);
    }

    /** Takes as long for a near miss as for any other. */
    private static boolean matches(String secret, String given) {
        return MessageDigest.isEqual(secret.getBytes(UTF_8), given.getBytes(UTF_8));
    }
}
