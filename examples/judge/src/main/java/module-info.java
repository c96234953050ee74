/** A judge that runs untrusted Brainfork programs under limits. */
module org.bfork.judge {
    requires org.bfork.runtime;
    requires static org.jspecify;
}
