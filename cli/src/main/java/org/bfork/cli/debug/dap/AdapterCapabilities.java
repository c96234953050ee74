package org.bfork.cli.debug.dap;

import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;

/** What the adapter tells an editor that it can do. */
final class AdapterCapabilities {
    /** Editors show an exception filter as a check box among the breakpoints, which suits the {@code #} marks. */
    static final String MARKS = "marks";
    static final String MARKS_LABEL = "# in the source";

    private AdapterCapabilities() {
    }

    static Capabilities all() {
        ExceptionBreakpointsFilter marks = new ExceptionBreakpointsFilter();
        marks.setFilter(MARKS);
        marks.setLabel(MARKS_LABEL);
        marks.setDefault_(true);
        Capabilities able = new Capabilities();
        able.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {marks});
        able.setSupportsConfigurationDoneRequest(true);
        able.setSupportsConditionalBreakpoints(true);
        able.setSupportsDataBreakpoints(true);
        able.setSupportsStepBack(true);
        able.setSupportsSteppingGranularity(true);
        able.setSupportsDelayedStackTraceLoading(true);
        able.setSupportsSetVariable(true);
        able.setSupportsSetExpression(true);
        able.setSupportsExceptionInfoRequest(true);
        return able;
    }
}
