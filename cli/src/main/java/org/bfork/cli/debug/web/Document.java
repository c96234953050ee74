package org.bfork.cli.debug.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.web.SourceFile.Content;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.NativeText;
import org.bfork.model.Source;
import picocli.CommandLine.ParseResult;

/** The text in the editor. Its lines end in LF, as the editor's do; the file's own line end is put back on saving. */
final class Document {
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    private final String name;
    private final Optional<SourceFile> file;
    /** As in a file, though not in the code after -s. */
    private final boolean skipsShebang;
    private String text = "";
    private String saved = "";
    private String lineEnd = "\n";
    private byte[] head = new byte[0];
    private int revision;

    private Document(String name, Optional<SourceFile> file, boolean skipsShebang, Content content) {
        this.name = name;
        this.file = file;
        this.skipsShebang = skipsShebang;
        load(content);
    }

    /** The program that the arguments name, which may be a new file, or else the first example. */
    static Document open(ParseResult arguments) {
        if (SourceOptions.count(arguments) == 0) {
            return new Document("playground", Optional.empty(), true,
                    Content.ofText(Assets.example(Assets.EXAMPLES.getFirst())));
        }
        SourceOptions.requireOne(arguments);
        Optional<String> code = SourceOptions.STRING.in(arguments);
        if (code.isPresent()) {
            return new Document("<string>", Optional.empty(), false, Content.ofText(code.get()));
        }
        String name = SourceOptions.file(arguments).orElseThrow();
        Optional<Charset> charset = SourceOptions.ENCODING.in(arguments);
        try {
            if (!name.equals("-") && Files.isRegularFile(NativeText.path(name))) {
                SourceFile file = new SourceFile(NativeText.path(name), charset);
                return new Document(name, Optional.of(file), true, file.read());
            }
            if (!name.equals("-") && canBeMade(NativeText.path(name))) {
                return new Document(name, Optional.of(new SourceFile(NativeText.path(name), charset)), true,
                        Content.ofText(""));
            }
            try (InputStream in = InputFiles.open(name)) {
                return new Document(name.equals("-") ? "<stdin>" : name, Optional.empty(), true,
                        SourceFile.decode(in.readNBytes(SourceFile.MAX_BYTES + 1), charset));
            }
        } catch (IOException e) {
            throw ExitException.cannot("read " + name, e);
        }
    }

    private static boolean canBeMade(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        return Files.notExists(file) && folder != null && Files.isDirectory(folder);
    }

    String name() {
        return name;
    }

    String text() {
        return text;
    }

    /** The first bytes of the file, until the text is edited. */
    byte[] head() {
        return head;
    }

    /** Grows with each change of the text. */
    int revision() {
        return revision;
    }

    boolean hasFile() {
        return file.isPresent();
    }

    Optional<SourceFile.Disk> disk() {
        return file.map(SourceFile::look);
    }

    /** Whether the file has changed, and loading it would lose no edit. */
    boolean isBehindFile() {
        return disk().equals(Optional.of(SourceFile.Disk.CHANGED)) && !isUnsaved();
    }

    boolean isUnsaved() {
        return !text.equals(saved);
    }

    Source source() {
        return skipsShebang ? Script.sourceOfFile(name, text) : Source.of(name, text);
    }

    /** A part of the text as the file has it. */
    String withOwnLineEnds(String part) {
        return part.replace("\n", lineEnd);
    }

    void replace(int from, int to, String inserted) {
        if (text.length() + (long) inserted.length() - (to - from) > SourceFile.MAX_BYTES) {
            throw new Mistake("the page takes at most 32 MiB of source");
        }
        text = text.substring(0, from) + LINE_END.matcher(inserted).replaceAll("\n") + text.substring(to);
        head = new byte[0];
        revision++;
    }

    /** Returns false, and writes nothing, if the file has changed on disk and that may not be overwritten. */
    boolean save(boolean overwrites) {
        try {
            if (!overwrites && requireFile().hasChanged()) {
                return false;
            }
            requireFile().write(withOwnLineEnds(text));
            saved = text;
            return true;
        } catch (IOException e) {
            throw new Mistake(ExitException.cannot("save " + name, e).report().text());
        }
    }

    void reload() {
        try {
            load(requireFile().read());
        } catch (IOException e) {
            throw new Mistake(ExitException.cannot("read " + name, e).report().text());
        }
    }

    void loadExample(String example) {
        if (hasFile()) {
            throw new Mistake("an example cannot take the place of a file");
        }
        load(Content.ofText(Assets.example(example)));
    }

    private void load(Content content) {
        head = content.head();
        lineEnd = LINE_END.matcher(content.text()).results().map(MatchResult::group).findFirst().orElse("\n");
        text = LINE_END.matcher(content.text()).replaceAll("\n");
        saved = text;
        revision++;
    }

    private SourceFile requireFile() {
        return file.orElseThrow(() -> new Mistake("no file was opened"));
    }
}
