package org.bfork.syntax;

/**
 * The steps of a program that do not depend on the tape. A run's steps are those of the iterations that it has begun,
 * and those that lie ahead at its start, less those that lie ahead at its end. So only iterations have to be counted.
 */
public final class StepIndex {
    private final Commands commands;
    /** By row, at its last command. */
    private final int[] ahead;

    StepIndex(Commands commands) {
        this.commands = commands;
        this.ahead = new int[commands.rows() + 1];
        int next = commands.size();
        int afterRow = 0;
        for (int row = commands.rows() - 1; row >= 0; row--) {
            ahead[row] = switch (commands.ofRow(row)) {
                case OPEN -> 1 + ahead(commands.operandOfRow(row) + 1);
                case CLOSE -> 2 + afterRow;
                case DUMP -> afterRow;
                default -> 1 + afterRow;
            };
            int first = commands.rowStartBefore(next);
            afterRow = ahead[row] + next - 1 - first;
            next = first;
        }
    }

    /** The steps from a command to the program's end, if no further iteration begins. */
    public int ahead(int pc) {
        int row = commands.rowOf(pc);
        return ahead[row] + (commands.ofRow(row).isArithmetic() ? commands.operandOfRow(row) - 1 - pc : 0);
    }

    /** The steps of an iteration of the loop that opens at a command, with both brackets and no inner iterations. */
    public int ofIteration(int open) {
        return 1 + ahead(open + 1) - ahead(open);
    }
}
