package org.bfork.engine.bytecode;

import org.jspecify.annotations.Nullable;

/**
 * Where a thread goes on in generated code. It is all that running code keeps of a {@link Layout}.
 *
 * @param inCaller where it goes on once that method returns; null in the outermost method, which never does
 */
record Resumption(int method, int resumePoint, @Nullable Resumption inCaller) { }
