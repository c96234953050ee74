package org.bfork.image;

import com.oracle.svm.core.Uninterruptible;
import com.oracle.svm.core.c.CGlobalData;
import com.oracle.svm.core.c.CGlobalDataFactory;
import org.graalvm.nativeimage.RuntimeOptions;
import org.graalvm.nativeimage.StackValue;
import org.graalvm.nativeimage.c.type.CCharPointer;
import org.graalvm.nativeimage.c.type.CLongPointer;

/** Fits the heap and the threads into {@code ulimit -v} and {@code ulimit -d}, as limits.sh does for a JVM. */
final class MemoryLimits {
    private static final long MIB = 1 << 20;
    private static final long UNLIMITED = Long.MAX_VALUE;
    /** The executable and its libraries take address space, but do not count as data. */
    private static final long CODE_BYTES = 42 * MIB;
    /** For the stacks of the threads that every run has, for the C library, and for machine code. */
    private static final long OUTSIDE_HEAP_BYTES = 20 * MIB;
    /** The objects that were made when the image was built lie at the start of the heap's address space. */
    private static final long IMAGE_HEAP_BYTES = 20 * MIB;
    /** Those objects are mapped twice. As data they take so much more than {@link #OUTSIDE_HEAP_BYTES} covers. */
    private static final long IMAGE_DATA_BYTES = 16 * MIB;
    private static final long ROOM_PER_CARRIER = 32 * MIB;
    private static final long USUAL_ADDRESS_SPACE = 1L << 40;
    private static final long LEAST_ADDRESS_KIB = 112 << 10;
    private static final long LEAST_DATA_KIB = 52 << 10;
    private static final CGlobalData<CCharPointer> TOO_FEW_ADDRESSES = tooLittle("-v", LEAST_ADDRESS_KIB);
    private static final CGlobalData<CCharPointer> TOO_LITTLE_DATA = tooLittle("-d", LEAST_DATA_KIB);

    private MemoryLimits() {
    }

    /** Ends the process under a limit that leaves no room for a heap, where the image would give only a number. */
    @Uninterruptible(reason = "There is no heap yet.")
    static void requireEnough() {
        boolean hasAddresses = limit(LibC.RLIMIT_AS) >= LEAST_ADDRESS_KIB << 10;
        if (!hasAddresses || limit(LibC.RLIMIT_DATA) < LEAST_DATA_KIB << 10) {
            ProcessSetup.fail(hasAddresses ? TOO_LITTLE_DATA.get() : TOO_FEW_ADDRESSES.get());
        }
    }

    /** How much to reserve for the heap. An eighth of the room stays free for carrier threads and machine code. */
    @Uninterruptible(reason = "There is no heap yet.")
    static long addressSpace() {
        long room = limit(LibC.RLIMIT_AS) - CODE_BYTES - OUTSIDE_HEAP_BYTES;
        return room > USUAL_ADDRESS_SPACE ? USUAL_ADDRESS_SPACE : room - room / 8;
    }

    /** Before any thread starts, and before anything asks for the size of the heap. */
    static void apply() {
        // Else the C library reserves 64 MiB for each thread that allocates, which also takes time.
        LibC.mallopt(LibC.M_ARENA_MAX, 1);
        if (limit(LibC.RLIMIT_AS) == UNLIMITED && limit(LibC.RLIMIT_DATA) == UNLIMITED) {
            return;
        }
        long underAddressLimit = limit(LibC.RLIMIT_AS) - CODE_BYTES - OUTSIDE_HEAP_BYTES - IMAGE_HEAP_BYTES;
        long underDataLimit = limit(LibC.RLIMIT_DATA) - OUTSIDE_HEAP_BYTES;
        long room = Math.min(underAddressLimit, underDataLimit);
        // A collection takes more than the heap's size for a moment, and ends the process if that is refused.
        long heap = Math.min(room / 2, (underDataLimit - IMAGE_DATA_BYTES) / 3 * 2);
        if (heap < Runtime.getRuntime().maxMemory()) {
            RuntimeOptions.set("MaxNewSize", Math.min(RuntimeOptions.<Long>get("MaxNewSize"), heap / 4));
            RuntimeOptions.set("MaxHeapSize", heap);
        }
        System.setProperty("bfork.ulimit", underAddressLimit < underDataLimit ? "-v" : "-d");
        System.setProperty("jdk.virtualThreadScheduler.maxPoolSize",
                Integer.toString(Math.clamp(room / ROOM_PER_CARRIER, 1, 1024)));
    }

    private static CGlobalData<CCharPointer> tooLittle(String option, long least) {
        return CGlobalDataFactory.createCString(
                "bfork: error: ulimit " + option + " allows too little memory; it needs " + least + " or more\n");
    }

    @Uninterruptible(reason = "There may be no heap yet.")
    private static long limit(int resource) {
        CLongPointer limits = StackValue.get(2, CLongPointer.class);
        return LibC.getrlimit(resource, limits) != 0 || limits.read() < 0 ? UNLIMITED : limits.read();
    }
}
