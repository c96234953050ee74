package org.bfork.cli.debug.session;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.inspect.debug.Halt;

/**
 * How a move has ended.
 *
 * @param remarks sentences on what else has happened on the way
 * @param editsUndone how many cells that were set by hand are no longer so
 */
public record Stop(List<String> remarks, int editsUndone, Halt halt) {
    /** The remarks, and one on any edits that were undone. */
    public Stream<String> allRemarks() {
        return Stream.concat(remarks.stream(), editsUndone > 0
                ? Stream.of("Undid " + Wording.count(editsUndone, "edit") + " of a cell.") : Stream.empty());
    }
}
