/** Text from Windows as a program's input: noticing it, and translating it. */
@NullMarked
package org.bfork.cli.input;

import org.jspecify.annotations.NullMarked;
