package org.bfork.inspect.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads bytes as UTF-8 and the escape sequences of ECMA-48. It holds back only those of one character or sequence. */
final class Decoder {
    static final int ESCAPE = 0x1b;

    /** Takes what the bytes say. */
    interface Listener {
        void character(int codePoint, Origin origin);

        /** A control character, or a byte that is part of no printable one. */
        void control(int value, Origin origin);

        /** {@code ESC} and a letter. */
        void escape(int letter);

        /** {@code ESC [}, at least one number, and a letter. A number that is left out is 0. */
        void controlSequence(int[] numbers, int letter);
    }

    private enum State { TEXT, ESCAPE, CONTROL_SEQUENCE, TITLE }

    private record Pending(int value, Origin origin) { }

    private static final int BELL = 7;
    private static final int DELETE = 0x7f;
    private static final int REPLACEMENT = 0xfffd;
    /** A longer sequence is taken for a slip, which must not hide all that follows. */
    private static final int MAX_SEQUENCE = 256;
    private static final int MAX_NUMBER = 9999;

    private final List<Pending> character = new ArrayList<>();
    private final StringBuilder sequence = new StringBuilder();
    private State state = State.TEXT;

    Decoder() {
    }

    Decoder(Decoder original) {
        this.character.addAll(original.character);
        this.sequence.append(original.sequence);
        this.state = original.state;
    }

    void accept(int value, Origin origin, Listener listener) {
        if (value == ESCAPE) {
            endCharacter(listener);
            sequence.setLength(0);
            state = State.ESCAPE;
        } else if (state == State.TEXT || !continueSequence(value, listener)) {
            state = State.TEXT;
            acceptText(value, origin, listener);
        }
    }

    /** Gives up on the character that has been begun, and hands on its bytes. */
    void endCharacter(Listener listener) {
        character.forEach(pending -> listener.control(pending.value(), pending.origin()));
        character.clear();
    }

    /** Returns false if the byte cannot be part of it. */
    private boolean continueSequence(int value, Listener listener) {
        if (state == State.TITLE && value == BELL) {
            state = State.TEXT;
        } else if (value < ' ' || (value >= DELETE && state != State.TITLE) || sequence.length() == MAX_SEQUENCE) {
            return false;
        } else if (state == State.TITLE || value < (state == State.ESCAPE ? '0' : '@')) {
            sequence.append((char) value);
        } else if (state == State.ESCAPE && sequence.isEmpty() && (value == '[' || value == ']')) {
            state = value == '[' ? State.CONTROL_SEQUENCE : State.TITLE;
        } else {
            endSequence(value, listener);
        }
        return true;
    }

    /** Those with other marks than digits and semicolons set modes and character sets, which show nothing. */
    private void endSequence(int letter, Listener listener) {
        if (state == State.ESCAPE && sequence.isEmpty()) {
            listener.escape(letter);
        } else if (sequence.chars().allMatch(mark -> mark == ';' || Character.isDigit(mark))) {
            listener.controlSequence(Arrays.stream(sequence.toString().split(";", -1)).mapToInt(digits ->
                    digits.chars().reduce(0, (number, digit) -> Math.min(MAX_NUMBER, 10 * number + digit - '0')))
                    .toArray(), letter);
        }
        state = State.TEXT;
    }

    private void acceptText(int value, Origin origin, Listener listener) {
        if (leadingOnes(value) != 1) {
            endCharacter(listener);
        }
        if (value >= ' ' && value < DELETE) {
            listener.character(value, origin);
            return;
        }
        character.add(new Pending(value, origin));
        if (character.size() >= leadingOnes(character.getFirst().value())) {
            byte[] bytes = new byte[character.size()];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) character.get(i).value();
            }
            int codePoint = new String(bytes, UTF_8).codePointAt(0);
            if (isPrintable(codePoint)) {
                character.clear();
                listener.character(codePoint, origin);
            }
            endCharacter(listener);
        }
    }

    /** The length of the character that a byte begins, or 1 for a later byte of one, or 0 for ASCII. */
    private static int leadingOnes(int value) {
        return Integer.numberOfLeadingZeros(~(value << (Integer.SIZE - Byte.SIZE)));
    }

    private static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.UNASSIGNED,
                    Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> false;
            default -> codePoint != REPLACEMENT;
        };
    }
}
