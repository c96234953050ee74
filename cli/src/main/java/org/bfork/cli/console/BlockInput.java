package org.bfork.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream that asks for a block only when a byte is wanted and the last block is used up. */
abstract class BlockInput extends InputStream {
    private ByteBuffer block = ByteBuffer.allocate(0);
    private boolean ended;

    /** Waits for more bytes. There are none at the end of input. */
    abstract ByteBuffer nextBlock() throws IOException;

    /** Drops the bytes at hand. */
    void discard() {
        block = ByteBuffer.allocate(0);
    }

    /** Asks again after an end of input, since a user can type on after Ctrl-D. */
    void reopen() {
        ended = false;
    }

    @Override
    public int read() throws IOException {
        if (!block.hasRemaining() && !ended) {
            block = nextBlock();
            ended = !block.hasRemaining();
        }
        return block.hasRemaining() ? Byte.toUnsignedInt(block.get()) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return super.read(into, offset, Math.min(length, Math.max(1, block.remaining())));
    }
}
