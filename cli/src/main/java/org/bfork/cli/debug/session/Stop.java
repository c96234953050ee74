package org.bfork.cli.debug.session;

import java.util.List;
import org.bfork.inspect.debug.Halt;

/**
 * How a move has ended.
 *
 * @param remarks sentences on what else has happened on the way
 */
public record Stop(List<String> remarks, Halt halt) { }
