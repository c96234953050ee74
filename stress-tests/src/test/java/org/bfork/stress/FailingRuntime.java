package org.bfork.stress;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.constant.ConstantDescs;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Loads a second copy of the runtime, in which any one allocation or start of a thread can be made to fail. */
public final class FailingRuntime extends ClassLoader {
    static final String MESSAGE = "as the test wants it";

    private static final List<String> FAILING_PACKAGES =
            List.of("org.bfork.run.", "org.bfork.io.", "org.bfork.scheduler.", "org.bfork.limits.",
                    "org.bfork.machine.");
    private static final Set<String> ALLOCATING_METHODS = Set.of("start", "copyOf", "copyOfRange", "add", "push");
    private static final AtomicLong UNTIL_FAILURE = new AtomicLong();

    FailingRuntime() {
        super(FailingRuntime.class.getClassLoader());
    }

    /** The loaded code calls this before each. */
    public static void allocate() {
        if (UNTIL_FAILURE.decrementAndGet() == 0) {
            throw new OutOfMemoryError(MESSAGE);
        }
    }

    /** Counted from 1. */
    static void failAt(long allocation) {
        UNTIL_FAILURE.set(allocation);
    }

    /** Returns whether that one has failed. No other will. */
    static boolean stopFailing() {
        return UNTIL_FAILURE.getAndSet(0) <= 0;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.bfork.") || name.equals(FailingRuntime.class.getName())) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> known = findLoadedClass(name);
            return known != null ? known : define(name);
        }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] bytes = in.readAllBytes();
            if (FAILING_PACKAGES.stream().anyMatch(name::startsWith)) {
                bytes = ClassFile.of().transformClass(ClassFile.of().parse(bytes),
                        ClassTransform.transformingMethodBodies(
                                method -> !method.methodName().equalsString(ConstantDescs.CLASS_INIT_NAME),
                                FailingRuntime::copy));
            }
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static void copy(CodeBuilder code, CodeElement element) {
        if (element instanceof NewObjectInstruction || element instanceof NewPrimitiveArrayInstruction
                || element instanceof NewReferenceArrayInstruction || element instanceof InvokeDynamicInstruction
                || (element instanceof InvokeInstruction call
                        && ALLOCATING_METHODS.contains(call.name().stringValue()))) {
            code.invokestatic(FailingRuntime.class.describeConstable().orElseThrow(), "allocate",
                    ConstantDescs.MTD_void);
        }
        code.with(element);
    }
}
