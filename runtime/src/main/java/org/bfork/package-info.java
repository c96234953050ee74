/**
 * The way in: compile a {@link org.bfork.Program} once, and run it as often as you like.
 *
 * {@snippet :
 * Program program = Program.compile("++++++++[>++++++++<-]>+.");
 * program.run(System.in, System.out).orThrow();
 * }
 *
 * <p>The library never exits the JVM, prints or keeps global state. It compiles to machine code on Linux x86-64 if the
 * JVM is started with {@code --enable-native-access=org.bfork.runtime} ({@code ALL-UNNAMED} on the class path), and
 * otherwise to JVM bytecode, with the same results.
 */
package org.bfork;
