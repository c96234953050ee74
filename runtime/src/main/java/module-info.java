import org.jspecify.annotations.NullMarked;

/** Compiles and runs Brainfork and Brainfuck programs. Start at {@link org.bfork.Program}. */
@NullMarked
module org.bfork.runtime {
    requires org.jctools.core.jdk11;
    requires static org.jspecify;

    exports org.bfork;
    exports org.bfork.model;
}
