package org.bfork.inspect.transcript;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How characters look. A colour is 0xRRGGBB, and null for the terminal's own. */
public record Style(@Nullable Integer foreground, @Nullable Integer background, Set<Effect> effects) {
    /** Each is turned on by one number in {@code ESC [ … m}, and off by another. */
    public enum Effect {
        BOLD(1, 22), FAINT(2, 22), ITALIC(3, 23), UNDERLINE(4, 24), INVERSE(7, 27);

        private final int on;
        private final int off;

        Effect(int on, int off) {
            this.on = on;
            this.off = off;
        }
    }

    static final Style PLAIN = new Style(null, null, Set.of());

    /** The eight colours and their bright forms, for a dark ground. */
    private static final int[] NAMED = {
        0x000000, 0xe05561, 0x3fc56b, 0xe5c44a, 0x4d8cf5, 0xc162de, 0x2fbccd, 0xd7dae0,
        0x6b7280, 0xff7b86, 0x7ee787, 0xfff176, 0x82b1ff, 0xe59bff, 0x6fe7f5, 0xffffff};
    private static final int BRIGHT = 8;
    private static final int FOREGROUND = 30;
    private static final int BACKGROUND = 40;
    private static final int BRIGHT_FOREGROUND = 90;
    private static final int BRIGHT_BACKGROUND = 100;
    /** Added to the number of the foreground or the background, as a named colour's is. */
    private static final int EXTENDED = 8;
    private static final int DEFAULT = 9;
    /** The two forms of an extended colour: {@code 38;5;N} and {@code 38;2;R;G;B}. */
    private static final int INDEXED = 5;
    private static final int DIRECT = 2;
    private static final int FIRST_GREY = 232;

    /** The style after {@code ESC [ … m}. Numbers that it does not know change nothing. */
    Style after(int[] numbers) {
        Style style = this;
        int next = 0;
        while (next < numbers.length) {
            int number = numbers[next++];
            if (number != FOREGROUND + EXTENDED && number != BACKGROUND + EXTENDED) {
                style = style.after(number);
            } else if (next + 1 < numbers.length && numbers[next] == INDEXED) {
                style = style.coloured(number, indexed(Math.min(numbers[next + 1], 0xff)));
                next += 2;
            } else if (next + 3 < numbers.length && numbers[next] == DIRECT) {
                style = style.coloured(number, rgb(numbers[next + 1], numbers[next + 2], numbers[next + 3]));
                next += 4;
            } else {
                break;
            }
        }
        return style;
    }

    private Style after(int number) {
        int colour = number % 10;
        int ground = number - colour;
        if (number == 0) {
            return PLAIN;
        }
        if (ground == FOREGROUND || ground == BACKGROUND) {
            return coloured(number, colour == DEFAULT ? null : NAMED[colour]);
        }
        if ((ground == BRIGHT_FOREGROUND || ground == BRIGHT_BACKGROUND) && colour < BRIGHT) {
            return coloured(number - BRIGHT_FOREGROUND + FOREGROUND, NAMED[BRIGHT + colour]);
        }
        Set<Effect> changed = EnumSet.noneOf(Effect.class);
        for (Effect effect : Effect.values()) {
            if (number == effect.on || (effects.contains(effect) && number != effect.off)) {
                changed.add(effect);
            }
        }
        return new Style(foreground, background, changed);
    }

    private Style coloured(int number, @Nullable Integer colour) {
        return number < BACKGROUND ? new Style(colour, background, effects) : new Style(foreground, colour, effects);
    }

    /** One of xterm's 256 colours: the named ones, a cube with six levels a side, and greys. */
    private static int indexed(int index) {
        if (index < NAMED.length) {
            return NAMED[index];
        }
        if (index >= FIRST_GREY) {
            int grey = 8 + 10 * (index - FIRST_GREY);
            return rgb(grey, grey, grey);
        }
        int inCube = index - NAMED.length;
        return rgb(level(inCube / 36), level(inCube / 6 % 6), level(inCube % 6));
    }

    private static int level(int step) {
        return step == 0 ? 0 : 55 + 40 * step;
    }

    private static int rgb(int red, int green, int blue) {
        return Math.min(red, 0xff) << 16 | Math.min(green, 0xff) << 8 | Math.min(blue, 0xff);
    }
}
