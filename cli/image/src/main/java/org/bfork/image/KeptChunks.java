package org.bfork.image;

import com.oracle.svm.core.annotate.Alias;
import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import org.graalvm.word.UnsignedWord;

/**
 * Has the collector keep the young generation's chunks for the next cycle. Its policy would give them back to the
 * system each time, which splits their huge pages, and each 4 KiB would then fault again.
 */
@TargetClass(className = "com.oracle.svm.core.genscavenge.AbstractCollectionPolicy")
final class KeptChunks {
    private KeptChunks() { }

    @Alias
    native UnsignedWord getMaximumYoungGenerationSize();

    @Substitute
    UnsignedWord getMaximumFreeAlignedChunksSize() {
        return getMaximumYoungGenerationSize();
    }
}
