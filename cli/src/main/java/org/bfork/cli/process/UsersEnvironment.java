package org.bfork.cli.process;

import java.util.Map;

/** The environment as the user had it, for the programs that bfork starts. The launcher changes some variables. */
public final class UsersEnvironment {
    /** Under this prefix start.sh keeps each variable that it changes: "=" and its value, or "" if it had none. */
    private static final String SAVED = "BFORK_SAVED_";

    private UsersEnvironment() {
    }

    public static void restore(Map<String, String> environment) {
        System.getenv().forEach((key, saved) -> {
            if (key.startsWith(SAVED)) {
                String name = key.substring(SAVED.length());
                environment.remove(key);
                if (saved.isEmpty()) {
                    environment.remove(name);
                } else {
                    environment.put(name, saved.substring(1));
                }
            }
        });
    }
}
