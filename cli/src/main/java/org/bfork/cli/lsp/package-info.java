/** The language server: answers an editor from the linter, the outline and the formatter. */
@NullMarked
package org.bfork.cli.lsp;

import org.jspecify.annotations.NullMarked;
