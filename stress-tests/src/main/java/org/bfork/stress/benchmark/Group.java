package org.bfork.stress.benchmark;

import java.util.Locale;

/** The sets into which the manifest divides its programs. */
enum Group {
    TODAY("public programs of today"), SHORT_CLASSICS("the short classics"), LONG_CLASSICS("the long classics"),
    ELVM("ELVM"), OTHER_COMPILERS("other compilers");

    final String title;

    Group(String title) {
        this.title = title;
    }

    boolean holds(Listing listing) {
        return listing.set() == this;
    }

    /** Its name in the manifest and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
