package org.bfork.cli.debug.dap;

import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Wording;
import org.bfork.inspect.debug.TapeView;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopePresentationHint;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablePresentationHint;
import org.eclipse.lsp4j.debug.VariablePresentationHintAttributes;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.jspecify.annotations.Nullable;

/** A thread's variables: its pointer, and its tape in pages. The session follows the thread that is asked about. */
record Variables(DebugSession session, References references) {
    static final String EXPRESSIONS = "an expression is a cell such as [3], or pointer, cell, tape or round";

    private static final Pattern CELL = Pattern.compile("\\s*\\[\\s*(-?[0-9]+)\\s*]\\s*");
    /** A value as it is shown, which an editor offers for editing. Its character may be out of date. */
    private static final Pattern SHOWN_VALUE = Pattern.compile("([0-9]+) '.'");
    private static final int PAGE = 100;
    private static final int MAX_CELLS_AT_ONCE = 1 << 16;
    private static final int CELLS_IN_PREVIEW = 12;
    private static final int LEAST_CELLS = 16;

    /** Whether a text is a cell such as {@code [3]}. */
    static boolean isCell(String text) {
        return CELL.matcher(text).matches();
    }

    ScopesResponse scopes(ScopesArguments request) {
        ScopesResponse response = new ScopesResponse();
        response.setScopes(references.get(request.getFrameId()).stream().map(frame -> {
            Scope scope = new Scope();
            scope.setName("Thread " + frame.thread());
            scope.setPresentationHint(ScopePresentationHint.LOCALS);
            scope.setVariablesReference(request.getFrameId());
            return scope;
        }).toArray(Scope[]::new));
        return response;
    }

    /** None if the program has moved since the editor was given the reference. */
    VariablesResponse list(VariablesArguments request) {
        VariablesResponse response = new VariablesResponse();
        response.setVariables(references.get(request.getVariablesReference()).stream().flatMap(target -> {
            session.debugger().select(target.thread());
            return switch (target) {
                case References.Whole _ -> ofThread();
                case References.Cells _ when request.getFilter() == VariablesArgumentsFilter.NAMED -> Stream.empty();
                case References.Cells cells -> request.getStart() == null && request.getCount() == null
                        ? pagesOf(cells) : sliceOf(cells, request);
            };
        }).toArray(Variable[]::new));
        return response;
    }

    /** Empty if the text is no expression. Without a frame it is about the followed thread. */
    Optional<EvaluateResponse> evaluate(@Nullable Integer frame, String text) {
        return cellNamed(frame, text).map(index -> cell(session.cell(index)))
                .or(() -> ofThread().filter(variable -> variable.getName().equals(text.strip())).findAny())
                .map(variable -> {
                    EvaluateResponse response = new EvaluateResponse();
                    response.setResult(variable.getValue());
                    response.setVariablesReference(variable.getVariablesReference());
                    response.setIndexedVariables(variable.getIndexedVariables());
                    return response;
                });
    }

    /** Sets a cell of the thread that a reference is about, and returns the value as it is shown. */
    String set(@Nullable Integer reference, String name, String value) {
        if (reference != null && references.get(reference).isEmpty()) {
            throw new Mistake("the program has moved on since that variable was shown");
        }
        String index = cellNamed(reference, name).orElseThrow(() -> new Mistake("only a cell can be set"));
        Matcher shown = SHOWN_VALUE.matcher(value.strip());
        return cell(session.set(index, shown.matches() ? shown.group(1) : value.strip())).getValue();
    }

    /** The index of {@code [3]} or of {@code cell}, which is the one under the pointer. Empty for any other name. */
    Optional<String> cellNamed(@Nullable Integer reference, String name) {
        Optional.ofNullable(reference).flatMap(references::get)
                .ifPresent(target -> session.debugger().select(target.thread()));
        Matcher cell = CELL.matcher(name);
        return cell.matches() ? Optional.of(cell.group(1))
                : Optional.of(Long.toString(tape().pointer())).filter(_ -> name.strip().equals("cell"));
    }

    private Stream<Variable> ofThread() {
        TapeView tape = tape();
        LongSummaryStatistics used = tape.cellsInUse();
        References.Cells cells = new References.Cells(session.debugger().selected().number(), used.getMin(),
                Math.max(used.getMax(), Math.min(LEAST_CELLS - 1, tape.lastCell())));
        Variable current = cell(tape.pointer());
        current.setName("cell");
        Variable whole = group("tape", cells, tape.pointer() - CELLS_IN_PREVIEW / 2);
        whole.setEvaluateName("tape");
        // An editor that makes the pages itself names them as if the first cell were 0.
        if (cells.first() == 0 && cells.last() < Integer.MAX_VALUE) {
            whole.setIndexedVariables((int) cells.last() + 1);
        }
        return Stream.of(fixed("pointer", Long.toString(tape.pointer())), current, whole,
                fixed("round", Long.toString(session.debugger().round())));
    }

    /** The cells if they are few, and else pages of them, or pages of pages. */
    private Stream<Variable> pagesOf(References.Cells cells) {
        long size = 1;
        while ((cells.last() - cells.first()) / size >= PAGE) {
            size *= PAGE;
        }
        long step = size;
        return LongStream.rangeClosed(Math.floorDiv(cells.first(), step), Math.floorDiv(cells.last(), step))
                .mapToObj(page -> {
                    long first = Math.max(cells.first(), page * step);
                    long last = Math.min(cells.last(), page * step + step - 1);
                    return step == 1 ? cell(first) : group("[" + first + ".." + last + "]",
                            new References.Cells(cells.thread(), first, last), first);
                });
    }

    private Stream<Variable> sliceOf(References.Cells cells, VariablesArguments request) {
        int count = Objects.requireNonNullElse(request.getCount(), 0);
        int start = Math.max(0, Objects.requireNonNullElse(request.getStart(), 0));
        return LongStream.rangeClosed(cells.first() + start, cells.last())
                .limit(count > 0 ? Math.min(count, MAX_CELLS_AT_ONCE) : MAX_CELLS_AT_ONCE).mapToObj(this::cell);
    }

    /** Its value shows a few of its cells, with brackets round the one under the pointer. */
    private Variable group(String name, References.Cells cells, long previewStart) {
        TapeView tape = tape();
        long first = Math.max(cells.first(), previewStart);
        long last = Math.min(cells.last(), first + CELLS_IN_PREVIEW - 1);
        Variable group = fixed(name, LongStream.rangeClosed(first, last).mapToObj(index -> {
            String value = Long.toUnsignedString(tape.cell(index));
            return index == tape.pointer() ? "[" + value + "]" : value;
        }).collect(Collectors.joining(" ", first > cells.first() ? "from " + first + ": " : "",
                last < cells.last() ? " …" : "")));
        group.setEvaluateName(null);
        group.setVariablesReference(references.add(cells));
        return group;
    }

    private Variable cell(long index) {
        return variable("[" + index + "]", Wording.value(tape().cell(index)));
    }

    private static Variable fixed(String name, String value) {
        Variable variable = variable(name, value);
        VariablePresentationHint hint = new VariablePresentationHint();
        hint.setAttributes(new String[] {VariablePresentationHintAttributes.READ_ONLY});
        variable.setPresentationHint(hint);
        return variable;
    }

    private static Variable variable(String name, String value) {
        Variable variable = new Variable();
        variable.setName(name);
        variable.setEvaluateName(name);
        variable.setValue(value);
        return variable;
    }

    private TapeView tape() {
        return session.debugger().selected().tape();
    }
}
