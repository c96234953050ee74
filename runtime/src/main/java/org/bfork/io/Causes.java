package org.bfork.io;

/** Puts what a stream has thrown into words. */
final class Causes {
    private Causes() { }

    static String describe(Throwable thrown) {
        String message = thrown.getMessage();
        return message == null ? thrown.getClass().getName() : message;
    }
}
