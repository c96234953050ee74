package org.bfork.engine.interpreter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.Doors;
import org.bfork.ir.Assign;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;

/** Flattens operations into the interpreter's instructions, fusing neighbours to save on dispatch. */
public final class Encoder {
    private final CellWidth width;
    private final Doors doors = new Doors();
    private final List<Polynomial> polynomials = new ArrayList<>();
    private final List<Op.Skip> skips = new ArrayList<>();
    private long[] code = new long[256];
    private int size;

    private Encoder(CellWidth width) {
        this.width = width;
    }

    public static Code encode(List<Op> routines, Dialect dialect) {
        Encoder encoder = new Encoder(CellWidth.of(dialect));
        encoder.encodeAll(routines);
        return new Interpreter(Arrays.copyOf(encoder.code, encoder.size), encoder.polynomials, encoder.skips,
                encoder.doors, dialect);
    }

    private void encodeAll(List<Op> ops) {
        for (Op op : ops) {
            encode(op);
        }
    }

    private void encode(Op op) {
        switch (op) {
            case Op.Update update -> update(update.assigns());
            case Op.BoundedAdd add -> boundedAdd(add);
            case Op.Output output -> emit(Opcodes.OUTPUT, bytes(output.site().offset()), doors.addSite(output.site()));
            case Op.Input input -> emit(Opcodes.INPUT, bytes(input.site().offset()), doors.addSite(input.site()));
            case Op.Move move -> emit(Opcodes.MOVE, bytes(move.distance()));
            case Op.Exit exit -> emit(Opcodes.EXIT, doors.addSite(exit.site()));
            case Op.Guard guard -> {
                if (guard.checksLow() || guard.checksHigh()) {
                    emit(Opcodes.GUARD);
                    emitCheck(guard);
                }
                doors.addEntry(guard.entry(), size);
            }
            case Op.If conditional -> {
                int target = emitTest(Opcodes.TEST, conditional.offset());
                encodeAll(conditional.body().ops());
                code[target] = size;
            }
            case Op.Loop loop -> loop(loop);
            case Op.Scan scan -> emit(Opcodes.SCAN, bytes(scan.site().offset()), bytes(scan.stride()),
                    scan.sought() & width.top(), doors.addSite(scan.site()));
            case Op.Skip skip -> {
                emit(Opcodes.SKIP, skips.size());
                skips.add(skip);
            }
        }
    }

    private void loop(Op.Loop loop) {
        doors.addEntry(loop.head(), size);
        List<Op> body = loop.body().ops();
        Op.Guard again = loop.again();
        int target = emitTest(again == null ? Opcodes.TEST : Opcodes.TEST_GUARD, loop.offset());
        if (again == null) {
            int top = size;
            encodeAll(body);
            emit(Opcodes.REPEAT, bytes(loop.offset()), top, doors.addSite(loop.head().site()));
        } else {
            emitCheck(again);
            int top = size;
            doors.addEntry(again.entry(), top);
            int distance = body.getLast() instanceof Op.Move move ? move.distance() : 0;
            encodeAll(body.subList(1, body.size() - (distance == 0 ? 0 : 1)));
            emit(Opcodes.MOVE_REPEAT, bytes(distance), bytes(loop.offset()), top);
            emitCheck(again);
        }
        code[target] = size;
    }

    private void update(List<Assign> assigns) {
        int i = 0;
        while (i < assigns.size()) {
            if (i + 1 < assigns.size() && fuse(assigns.get(i), assigns.get(i + 1))) {
                i += 2;
            } else {
                assign(assigns.get(i++));
            }
        }
    }

    private boolean fuse(Assign first, Assign second) {
        Polynomial increment = first.increment();
        Polynomial next = second.increment();
        if (increment != null && increment.isConstant() && next != null && next.isConstant()) {
            emit(Opcodes.ADD_TWO, bytes(first.offset()), increment.constant(), bytes(second.offset()), next.constant());
            return true;
        }
        if (increment != null && isMultiple(increment) && increment.reads(second.offset())
                && second.value().isConstant()) {
            emit(Opcodes.TRANSFER, bytes(first.offset()), bytes(second.offset()), increment.term(0).factor(),
                    second.value().constant());
            return true;
        }
        return false;
    }

    private void assign(Assign assign) {
        int cell = bytes(assign.offset());
        Polynomial value = assign.value();
        Polynomial increment = assign.increment();
        if (value.isConstant()) {
            emit(Opcodes.SET, cell, value.constant());
        } else if (increment != null && increment.isConstant()) {
            emit(Opcodes.ADD, cell, increment.constant());
        } else if (increment != null && isMultiple(increment)) {
            emit(Opcodes.ADD_MULTIPLE, cell, bytes(increment.term(0).cell(0)), increment.term(0).factor());
        } else if (value.termCount() <= 2 && value.cells().length == value.termCount()) {
            Term last = value.term(value.termCount() - 1);
            emit(Opcodes.LINEAR, cell, value.constant(), bytes(value.term(0).cell(0)), value.term(0).factor(),
                    bytes(last.cell(0)), value.termCount() == 2 ? last.factor() : 0);
        } else {
            emit(Opcodes.EVALUATE, cell, polynomials.size());
            polynomials.add(value);
        }
    }

    private void boundedAdd(Op.BoundedAdd add) {
        Integer source = add.source();
        emit(source == null ? Opcodes.BOUNDED_ADD : Opcodes.BOUNDED_ADD_MULTIPLE, bytes(add.offset()), add.factor(),
                doors.addSite(add.site()));
        if (source != null) {
            emit(bytes(source));
        }
    }

    private static boolean isMultiple(Polynomial value) {
        return value.constant() == 0 && value.cells().length == 1;
    }

    /** Returns where the target is to be filled in. */
    private int emitTest(int opcode, int offset) {
        emit(opcode, bytes(offset), 0);
        return size - 1;
    }

    private void emitCheck(Op.Guard guard) {
        emit(bytes(guard.reach().low()), bytes(guard.reach().high()), doors.addSite(guard.entry().site()));
    }

    private int bytes(int cells) {
        return cells << width.shift();
    }

    private void emit(long... words) {
        if (size + words.length > code.length) {
            code = Arrays.copyOf(code, 2 * code.length);
        }
        System.arraycopy(words, 0, code, size, words.length);
        size += words.length;
    }
}
