package org.bfork.engine.bytecode;

import java.util.List;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.StridedLoop;
import org.jspecify.annotations.Nullable;

/** What a {@link Method} is made of: operations, laid out with calls and with places to resume at. */
sealed interface Statement {
    /** The statements directly inside. */
    default List<List<Statement>> bodies() {
        return List.of();
    }

    /** An operation with no block inside. Its entry, if it has one, is a resume point beside it. */
    record Leaf(Op op) implements Statement { }

    record If(int offset, List<Statement> body, List<Statement> otherwise) implements Statement {
        @Override
        public List<List<Statement>> bodies() {
            return List.of(body, otherwise);
        }
    }

    /** As {@link Op.Switch}. */
    record Switch(int offset, long first, List<List<Statement>> bodies) implements Statement { }

    /** A loop from the start of an iteration on: its first test and its first guard stand before it. */
    record Repeat(Op.Loop loop, List<Statement> iteration, List<Integer> promoted) implements Statement {
        @Override
        public List<List<Statement>> bodies() {
            return List.of(iteration);
        }
    }

    /** The same for a loop that goes a short, fixed distance on each iteration. The move is no part of the work. */
    record Strided(Op.Loop loop, StridedLoop shape, List<Statement> work,
            List<Integer> promoted) implements Statement { }

    record Call(Method callee) implements Statement { }

    /** A place at which a method can be resumed. It is placed once its method is known. */
    final class ResumePoint implements Statement {
        private @Nullable Method method;
        private int number;
        private @Nullable Resumption resumption;

        /** Once all methods are laid out; null after the call of the outermost method, which is in none. */
        @Nullable Resumption resumption() {
            if (resumption == null && method != null) {
                resumption = new Resumption(method.index, number, method.afterCall());
            }
            return resumption;
        }

        /** Counted from 1 in each method, since 0 is the method's start. */
        int number() {
            return number;
        }

        void place(Method owner, int numberInOwner) {
            method = owner;
            number = numberInOwner;
        }
    }
}
