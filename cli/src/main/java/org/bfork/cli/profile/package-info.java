/** Profiles a run, and writes the report. */
@NullMarked
package org.bfork.cli.profile;

import org.jspecify.annotations.NullMarked;
