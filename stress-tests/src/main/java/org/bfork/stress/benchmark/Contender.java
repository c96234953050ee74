package org.bfork.stress.benchmark;

/** What has a place in a race: a command, or the reason why there is none. */
sealed interface Contender permits Entrant, Timing.Missing { }
