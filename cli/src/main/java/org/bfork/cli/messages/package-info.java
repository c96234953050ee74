/** What bfork tells the user: errors, notes and hints, made safe for a terminal. */
@NullMarked
package org.bfork.cli.messages;

import org.jspecify.annotations.NullMarked;
