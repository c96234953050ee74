package org.bfork.cli.dist;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Copies a jar so that all its classes can go into the start-up cache. The JVM leaves out classes that have no stack
 * maps, and picocli is compiled for Java 5, which had none. Loading it from the jar would double the time to start.
 */
final class CacheableJar {
    private static final int FIRST_WITH_STACK_MAPS = ClassFile.JAVA_7_VERSION;

    private CacheableJar() {
    }

    /** Takes the jar, which must also be on the class path, and the name of the copy. */
    public static void main(String[] arguments) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(Path.of(arguments[0])));
                ZipOutputStream out =
                        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[1]))))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] bytes = in.readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().endsWith(".class") ? withStackMaps(bytes) : bytes);
            }
        }
    }

    static byte[] withStackMaps(byte[] classFile) {
        ClassModel model = ClassFile.of().parse(classFile);
        if (model.majorVersion() >= FIRST_WITH_STACK_MAPS) {
            return classFile;
        }
        ClassTransform raiseVersion = (builder, element) -> builder.with(
                element instanceof ClassFileVersion ? ClassFileVersion.of(FIRST_WITH_STACK_MAPS, 0) : element);
        return ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS).transformClass(model,
                raiseVersion.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)));
    }
}
