package org.bfork.cli.process;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;

/** Linux shows an open file, such as {@code /dev/stdout}, as a link under /proc, with the permissions of its mode. */
public final class OpenDescriptor {
    private OpenDescriptor() {
    }

    /**
     * Whether an existing path leads to one.
     *
     * @throws IOException if it is not open for writing: Java may be reading one of its own files under that number
     */
    public static boolean isWritableAt(Path path) throws IOException {
        for (Path link = path; Files.isSymbolicLink(link); link = link.resolveSibling(Files.readSymbolicLink(link))) {
            if (link.resolveSibling(".").toRealPath().startsWith("/proc")) {
                if (!Files.getPosixFilePermissions(link, NOFOLLOW_LINKS).contains(PosixFilePermission.OWNER_WRITE)) {
                    throw new IOException("it is not open for writing");
                }
                return true;
            }
        }
        return false;
    }
}
