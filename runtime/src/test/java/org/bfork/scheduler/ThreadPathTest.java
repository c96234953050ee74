package org.bfork.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadPathTest {
    private static ThreadPath path(long... ordinals) {
        ThreadPath path = ThreadPath.FIRST;
        for (long nth : ordinals) {
            path = path.child(nth);
        }
        return path;
    }

    @Test
    void shortPathsAreSpelledOutAndLongRunsAreCounted() {
        assertEquals("1", path().toString());
        assertEquals("1.2.1.1.1", path(2, 1, 1, 1).toString());
        assertEquals("1.1x4.3", path(1, 1, 1, 1, 3).toString());
        assertEquals(ThreadPath.keyOf("1.1.1x2.1.3"), ThreadPath.keyOf("1.1x4.3"));
    }

    @Test
    void everyPathOfADeepTreeIsShortAndNamesOneThread() {
        Random random = new Random(1);
        Set<Long> keys = new HashSet<>();
        StringBuilder inFull = new StringBuilder("1");
        ThreadPath path = ThreadPath.FIRST;
        for (int depth = 0; depth < 5_000; depth++) {
            assertTrue(keys.add(path.key()));
            assertTrue(path.toString().length() < 100);
            assertEquals(OptionalLong.of(path.key()), ThreadPath.keyOf(path.toString()));
            int nth = 1 + random.nextInt(2);
            path = path.child(nth);
            inFull.append('.').append(nth);
        }
        assertEquals(OptionalLong.of(path.key()), ThreadPath.keyOf(inFull.toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2", "12", "2.1", "1.", "1.0", "1..1", "1.1x0", "1x2", "1.1~abc", "1.-1"})
    void otherTextIsNoPath(String text) {
        assertEquals(OptionalLong.empty(), ThreadPath.keyOf(text));
    }
}
