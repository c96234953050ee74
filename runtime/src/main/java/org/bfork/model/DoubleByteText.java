package org.bfork.model;

/** Recognises text in Shift-JIS, GBK or Big5 whose second bytes would be taken for commands. */
final class DoubleByteText {
    /** No command is in doubt. */
    static final int NONE = -1;

    private DoubleByteText() {
    }

    /** The offset of the first command that is a second byte, if the whole text has the shape of such an encoding. */
    static int hiddenCommand(byte[] bytes) {
        int offset = hiddenCommand(bytes, false);
        return offset != NONE ? offset : hiddenCommand(bytes, true);
    }

    /** Shift-JIS differs from the others in that its half-width katakana take one byte. */
    private static int hiddenCommand(byte[] bytes, boolean shiftJis) {
        int first = NONE;
        boolean onlyAccents = true;
        int i = 0;
        while (i < bytes.length) {
            int lead = bytes[i] & 0xFF;
            if (lead <= 0x80 || (shiftJis && lead >= 0xA1 && lead <= 0xDF)) {
                i++;
                continue;
            }
            int trail = i + 1 < bytes.length ? bytes[i + 1] & 0xFF : 0;
            if (!isTrail(trail)) {
                return NONE;
            }
            if (first == NONE && (trail == '[' || trail == ']' || trail == 'Y')) {
                first = i + 1;
            }
            onlyAccents &= isAccentInWord(bytes, i);
            i += 2;
        }
        return onlyAccents ? NONE : first;
    }

    private static boolean isTrail(int value) {
        return value >= 0x40 && value != 0x7F && value != 0xFF;
    }

    /** An accented letter of a code page stands beside plain ones, as in "café[-]" and "été". */
    private static boolean isAccentInWord(byte[] bytes, int index) {
        boolean afterLetter = index > 0 && isLetter(bytes[index - 1]);
        return (bytes[index] & 0xFF) >= 0xC0 && (afterLetter || Character.isLowerCase(bytes[index + 1]));
    }

    private static boolean isLetter(int value) {
        return (value >= 'a' && value <= 'z') || (value >= 'A' && value <= 'Z');
    }
}
