package org.bfork.stress.benchmark;

/** The peer for start-up: a Java program that prints one line. */
final class OneLine {
    static final String TEXT = "Hello, world!\n";

    private OneLine() { }

    public static void main(String[] arguments) {
        System.out.print(TEXT);
    }
}
