/** What a user can ask of the debugger, and the words of its answers, whichever face they use. */
@NullMarked
package org.bfork.cli.debug.session;

import org.jspecify.annotations.NullMarked;
