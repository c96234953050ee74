package org.bfork.engine.bytecode;

import java.util.List;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.jspecify.annotations.Nullable;

/** A generated {@code static int m(Frame frame, byte[] tape, int base, int resumePoint)}, which returns the base. */
final class Method {
    final int index;
    final List<Statement> body;

    private int resumePoints;
    private boolean leaves;
    private Statement.@Nullable ResumePoint afterCall;

    /** Places the resume points of its body. */
    Method(int index, List<Statement> body) {
        this.index = index;
        this.body = body;
        survey(body);
    }

    int resumePoints() {
        return resumePoints;
    }

    /** Whether it may return with a side exit in the frame. */
    boolean leaves() {
        return leaves;
    }

    /** Where a thread that was resumed in this method goes on when it returns. The outermost method never does. */
    @Nullable Resumption afterCall() {
        return afterCall == null ? null : afterCall.resumption();
    }

    /** The statements that call it, from the one place where that is done. */
    List<Statement> call() {
        if (resumePoints == 0) {
            return List.of(new Statement.Call(this));
        }
        afterCall = new Statement.ResumePoint();
        return List.of(new Statement.Call(this), afterCall);
    }

    static boolean mayExit(Op op) {
        var search = new Effects() {
            boolean found;

            @Override
            public void mayExit(SideExit sideExit) {
                found = true;
            }
        };
        op.declare(search);
        return search.found;
    }

    private void survey(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.ResumePoint resumePoint) {
                resumePoint.place(this, ++resumePoints);
            }
            leaves |= mayLeave(statement);
            for (List<Statement> inner : statement.bodies()) {
                survey(inner);
            }
        }
    }

    private static boolean mayLeave(Statement statement) {
        if (statement instanceof Statement.Leaf(Op op)) {
            return mayExit(op);
        }
        return statement instanceof Statement.Strided
                || (statement instanceof Statement.Call call && call.callee().leaves)
                || (statement instanceof Statement.Repeat repeat && repeat.loop().backEdgeGuard() != null);
    }
}
