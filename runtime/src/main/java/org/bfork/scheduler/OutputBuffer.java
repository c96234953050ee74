package org.bfork.scheduler;

import java.util.Arrays;
import org.bfork.io.Sink;
import org.bfork.machine.Bytes;

/**
 * Gathers what threads write while they run one after another: whole pieces, and after them the open piece of the
 * thread that is running. Only whole pieces are sent on, so none is mixed with another. One Java thread uses it at a
 * time.
 */
public final class OutputBuffer {
    private static final int LONGEST_PIECE = 64 * 1024;
    private static final int FIRST_BYTES = 64;

    private final Sink sink;
    private final Bytes room = new Bytes();
    private int openPiece;
    /** How many bytes the sink would take, when it was last asked. */
    private long allowed;

    public OutputBuffer(Sink sink) {
        this.sink = sink;
    }

    /** Where a thread may write by itself. */
    public Bytes room() {
        return room;
    }

    /**
     * Adds a byte to the open piece, and first sends what it must to make room.
     *
     * @throws org.bfork.model.RunException if the byte is known to be one too many
     */
    public void write(byte value, ThreadObserver writer) {
        allowed = sink.requireRoomAfter(room.position);
        keepTogether(1, writer);
        makeRoom(1);
        room.put(value);
    }

    /** Sends what it must, so that the piece does not have to end among the next so many bytes. */
    public void keepTogether(int bytes, ThreadObserver writer) {
        if (room.position + bytes > LONGEST_PIECE) {
            endLines(writer);
            if (openBytes() + bytes > LONGEST_PIECE) {
                endPiece(writer);
            }
            flush();
        }
    }

    public void endPiece(ThreadObserver writer) {
        endPieceAt(room.position, writer);
    }

    /** Ends the open piece after its last newline. */
    public void endLines(ThreadObserver writer) {
        int end = room.position;
        while (end > openPiece && room.array[end - 1] != '\n') {
            end--;
        }
        endPieceAt(end, writer);
    }

    /** Sends the whole pieces. */
    public void flush() {
        if (openPiece > 0) {
            byte[] pieces = Arrays.copyOf(room.array, openPiece);
            room.position -= openPiece;
            System.arraycopy(room.array, openPiece, room.array, 0, room.position);
            openPiece = 0;
            allowed -= pieces.length;
            limitRoom();
            sink.send(pieces);
        }
    }

    /** Sends an event after the whole pieces. */
    public void send(Runnable event) {
        flush();
        sink.send(event);
    }

    /** Has the next write ask the sink anew how much it takes. */
    public void forgetAllowance() {
        allowed = 0;
        limitRoom();
    }

    public int openBytes() {
        return room.position - openPiece;
    }

    /** Takes the open piece out, for its thread to keep while others run. */
    public byte[] removeOpenPiece() {
        byte[] piece = Arrays.copyOfRange(room.array, openPiece, room.position);
        room.position = openPiece;
        return piece;
    }

    /** Puts back what {@link #removeOpenPiece()} gave, when no other piece is open. */
    public void reopen(byte[] piece) {
        flush();
        makeRoom(piece.length);
        System.arraycopy(piece, 0, room.array, 0, piece.length);
        room.position = piece.length;
    }

    private void endPieceAt(int end, ThreadObserver writer) {
        if (end > openPiece) {
            writer.wrote(room.array, openPiece, end);
            openPiece = end;
        }
    }

    private void makeRoom(int bytes) {
        if (room.array.length - room.position < bytes) {
            int size = Math.clamp(4L * (room.position + bytes), FIRST_BYTES, LONGEST_PIECE);
            room.array = Arrays.copyOf(room.array, size);
        }
        limitRoom();
    }

    private void limitRoom() {
        room.limit = Math.clamp(allowed, 0, room.array.length);
    }
}
