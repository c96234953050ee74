/** The debugger as a page, served on the loopback address. */
@NullMarked
package org.bfork.cli.debug.web;

import org.jspecify.annotations.NullMarked;
