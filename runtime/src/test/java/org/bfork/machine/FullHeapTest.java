package org.bfork.machine;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.junit.jupiter.api.Test;

class FullHeapTest {
    @Test
    void isFoundInsideOtherErrors() {
        assertTrue(FullHeap.hasCaused(new BootstrapMethodError(new InternalError(new OutOfMemoryError()))));
        assertFalse(FullHeap.hasCaused(new BootstrapMethodError(new IllegalStateException())));
    }

    @Test
    void isBlamedForAClassThatItHasLeftUnusable() {
        assertThrows(OutOfMemoryError.class, MetFullHeap::new);
        assertTrue(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, MetFullHeap::new)));
    }

    @Test
    void isBlamedThroughACallSiteOrAnotherClassInAnInitialiser() {
        assertThrows(BootstrapMethodError.class, LinkedInFullHeap::new);
        assertTrue(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, LinkedInFullHeap::new)));
        assertThrows(NoClassDefFoundError.class, NeedsUnusableClass::new);
        assertTrue(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, NeedsUnusableClass::new)));
    }

    @Test
    void isBlamedForACallSiteThatItHasLeftUnusable() throws ReflectiveOperationException {
        ClassDesc self = ClassDesc.of(FullHeapTest.class.getName());
        DynamicCallSiteDesc site = DynamicCallSiteDesc.of(
                ConstantDescs.ofCallsiteBootstrap(self, "linkInFullHeap", ConstantDescs.CD_CallSite),
                ConstantDescs.MTD_void);
        byte[] caller = ClassFile.of().build(ClassDesc.of(self.packageName(), "Caller"), type -> type.withMethodBody(
                "call", ConstantDescs.MTD_void, ClassFile.ACC_STATIC, code -> code.invokedynamic(site).return_()));
        MethodHandles.Lookup lookup = MethodHandles.lookup().defineHiddenClass(caller, true);
        MethodHandle call = lookup.findStatic(lookup.lookupClass(), "call", MethodType.methodType(void.class));

        assertTrue(FullHeap.hasCaused(assertThrows(BootstrapMethodError.class, () -> call.invoke())));
        assertTrue(FullHeap.hasCaused(assertThrows(BootstrapMethodError.class, () -> call.invoke())));
    }

    @Test
    void isNotBlamedForAClassThatIsBrokenOrMissing() {
        assertThrows(ExceptionInInitializerError.class, Broken::new);
        assertFalse(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, Broken::new)));
        assertFalse(FullHeap.hasCaused(new NoClassDefFoundError("Absent").initCause(new ClassNotFoundException())));
    }

    static CallSite linkInFullHeap(MethodHandles.Lookup lookup, String name, MethodType type) {
        throw new IllegalStateException(new OutOfMemoryError());
    }

    private static final class MetFullHeap {
        static final long[] TOO_LONG = new long[Integer.MAX_VALUE];
    }

    private static final class LinkedInFullHeap {
        static final Object SITE = link();

        private static Object link() {
            throw new BootstrapMethodError("bootstrap method initialization exception", new OutOfMemoryError());
        }
    }

    private static final class NeedsUnusableClass {
        static final Object OTHER = new LinkedInFullHeap();
    }

    private static final class Broken {
        static final int NO_NUMBER = Integer.parseInt("x");
    }
}
