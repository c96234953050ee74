package org.bfork.cli.messages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A kind of file that is no text, and so was hardly meant as a program.
 *
 * <p>A comment may start with anything, so a signature takes in more than the magic number: {@code BM} is a picture
 * only with the fields of a header after it. Data without a signature is judged as it was decoded, which keeps the zero
 * bytes of UTF-16 and the high bytes of a code page from counting against a text.
 *
 * @param name to follow the words "the file is"
 * @param advice what to do instead
 */
public record BinaryFormat(String name, String advice) {
    /** How much of a file's start is looked at. */
    public static final int HEAD_BYTES = 4096;

    /** More than a table of ASCII in a comment has. */
    private static final int LEAST_ODD_CHARACTERS = 32;
    /** Padding and drawings repeat a few. */
    private static final int LEAST_ODD_KINDS = 8;
    /** Of random bytes, about one character in eight is odd, however they are decoded. */
    private static final int LEAST_ODD_SHARE = 16;
    private static final char MALFORMED = '\uFFFD';

    private static final String NOT_SOURCE = "give the program's source, which is a text file";
    private static final String MAY_BE_INPUT = "if it is the program's input, give it with --input";
    private static final List<Signature> SIGNATURES = List.of(
            compressed("gzip", "\\x1F\\x8B\\x08"),
            compressed("bzip2", "BZh[1-9](1AY&SY|\\x17rE8P)"),
            compressed("xz", "\\xFD7zXZ\\x00"),
            compressed("zstd", "\\x28\\xB5\\x2F\\xFD"),
            archive("zip or jar", "unzip", "PK(\\x03\\x04|\\x05\\x06|\\x07\\x08).{0,16}\\x00"),
            archive("7z", "7z x", "7z\\xBC\\xAF\\x27\\x1C"),
            archive("tar", "tar -xf", ".{257}ustar(  )?\\x00"),
            new Signature("an ELF executable or library", NOT_SOURCE, "\\x7FELF[\\x01\\x02]"),
            new Signature("a Windows executable or library", NOT_SOURCE, "MZ.{60}\\x00\\x00.*PE\\x00\\x00"),
            // A universal binary has a class file's magic number, and then a count that is less than any version.
            new Signature("a Mach-O executable or library", NOT_SOURCE,
                    "[\\xCE\\xCF]\\xFA\\xED\\xFE|\\xFE\\xED\\xFA[\\xCE\\xCF]"
                            + "|\\xCA\\xFE\\xBA\\xBE\\x00{3}[\\x01-\\x1F]"),
            new Signature("a Java class file", NOT_SOURCE, "\\xCA\\xFE\\xBA\\xBE..\\x00"),
            new Signature("a WebAssembly module", NOT_SOURCE, "\\x00asm.\\x00"),
            new Signature("a PNG picture", MAY_BE_INPUT, "\\x89PNG\\r\\n\\x1A\\n"),
            new Signature("a JPEG picture", MAY_BE_INPUT, "\\xFF\\xD8\\xFF[\\xC0-\\xFE]"),
            new Signature("a GIF picture", MAY_BE_INPUT, "GIF8[79]a.{0,6}[\\x00-\\x08]"),
            new Signature("a WebP picture", MAY_BE_INPUT, "RIFF.{4}WEBPVP8.{4}\\x00"),
            new Signature("a BMP picture", MAY_BE_INPUT, "BM.{10}\\x00\\x00[\\x0C-\\x7C]\\x00{3}"),
            new Signature("a PDF document", "if it shows a program, copy that into a text file",
                    "%PDF-\\d\\.\\d\\s.*\\d \\d+ obj"));

    /** The pattern matches the start of a file, with a character for each byte. */
    private record Signature(String name, String advice, String pattern) { }

    /** The format of a file that starts with these bytes and was decoded to this text, unless it may be text. */
    public static Optional<BinaryFormat> of(byte[] head, String text) {
        String bytes = new String(head, ISO_8859_1);
        for (Signature signature : SIGNATURES) {
            if (Pattern.compile(signature.pattern(), Pattern.DOTALL).matcher(bytes).lookingAt()) {
                return Optional.of(new BinaryFormat(signature.name(), signature.advice()));
            }
        }
        return isGarbled(text.substring(0, Math.min(text.length(), HEAD_BYTES)))
                ? Optional.of(new BinaryFormat("binary data", MAY_BE_INPUT)) : Optional.empty();
    }

    /** For a file whose brackets do not match. Which of them is to blame would tell the user nothing. */
    public Message error(String file) {
        return Message.error(file + " is " + name + ", not a program's text").withHint(advice);
    }

    /** For a file that parses, by chance or by design. */
    public Message note(String file) {
        return Message.note(file + " is " + name + ", but is read as a program's text; " + advice);
    }

    private static Signature compressed(String tool, String pattern) {
        return new Signature(tool + "-compressed data", "unpack it first: " + tool + " -dc FILE > program.bf",
                pattern);
    }

    private static Signature archive(String kind, String command, String pattern) {
        return new Signature("a " + kind + " archive", "unpack it first: " + command + " FILE", pattern);
    }

    private static boolean isGarbled(String text) {
        boolean isMalformed = text.indexOf(MALFORMED) >= 0;
        int[] odd = text.codePoints().filter(character -> isOdd(character, isMalformed)).toArray();
        return odd.length >= Math.max(LEAST_ODD_CHARACTERS, text.length() / LEAST_ODD_SHARE)
                && (odd.length == text.length() || IntStream.of(odd).distinct().count() >= LEAST_ODD_KINDS);
    }

    /** Bytes that were taken for UTF-16 give private characters, but so does a sound text with a font's icons. */
    private static boolean isOdd(int character, boolean isInMalformedText) {
        return switch (Character.getType(character)) {
            case Character.CONTROL -> character < ' ' && "\t\n\f\r\033".indexOf(character) < 0;
            case Character.PRIVATE_USE, Character.UNASSIGNED -> isInMalformedText;
            default -> character == MALFORMED;
        };
    }
}
