package org.bfork.cli.messages;

/** An edit that cures a finding: the characters from {@code start} up to {@code end} become {@code text}. */
public record Correction(String title, int start, int end, String text) { }
