package org.bfork.cli.messages;

/** How text can stand out at a terminal. */
public enum Style {
    BOLD("1"), DIM("2"), REVERSE("7"), RED("1;31"), GREEN("1;32"), YELLOW("1;33"), CYAN("1;36");

    private final String code;

    Style(String code) {
        this.code = code;
    }

    /** The text in this style, or as it is without colour. */
    public String apply(String text, boolean colour) {
        return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
