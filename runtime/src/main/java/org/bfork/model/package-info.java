/**
 * What goes into a run, and what comes out.
 *
 * <ul>
 * <li>To compile: a {@link Source} and a {@link Dialect}. A fault is a {@link SyntaxException}.
 * <li>To run: {@link RunOptions}, which hold the {@link Schedule}, the {@link Engine} and the {@link Limits}.
 * <li>While it runs: a {@link Run} to cancel or await, and perhaps a {@link Note} or a {@link Dump} for a listener.
 * <li>Afterwards: a {@link Result} with its {@link Ending}, and a {@link RunException} if the run ended early.
 * </ul>
 *
 * <p>No argument or result is null unless it is marked so.
 */
package org.bfork.model;
