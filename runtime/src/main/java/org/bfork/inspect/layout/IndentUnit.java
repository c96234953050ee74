package org.bfork.inspect.layout;

/** What one level of loops is indented by. */
enum IndentUnit {
    TWO(2), THREE(3), FOUR(4), EIGHT(8), TAB(ProgramText.TAB_WIDTH);

    private final int columns;

    IndentUnit(int columns) {
        this.columns = columns;
    }

    /** The unit that most of the indented code in loops has already, or else four spaces. */
    static IndentUnit of(ProgramText program) {
        IndentUnit[] units = values();
        int[] votes = new int[units.length];
        int voters = 0;
        for (Line line = Line.first(program); line != null; line = line.next()) {
            if (line.from() > line.start() && line.level() > 0 && line.isCode()) {
                voters++;
                int indent = line.indent();
                boolean hasTab = program.charAt(line.start()) == '\t';
                for (int i = 0; i < units.length; i++) {
                    votes[i] += hasTab == (units[i] == TAB) && indent == units[i].columnOf(line) ? 1 : 0;
                }
            }
        }
        for (int i = 0; i < units.length; i++) {
            if (votes[i] > voters / 2) {
                return units[i];
            }
        }
        return FOUR;
    }

    /** Where a line of code belongs. */
    int columnOf(Line line) {
        return line.level() * columns;
    }

    void indent(int column, StringBuilder out) {
        int tabs = this == TAB ? column / columns : 0;
        out.repeat('\t', tabs).repeat(' ', column - tabs * columns);
    }
}
