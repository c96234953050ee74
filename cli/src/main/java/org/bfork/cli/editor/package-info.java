/** What the language server and the debug adapter share. */
@NullMarked
package org.bfork.cli.editor;

import org.jspecify.annotations.NullMarked;
