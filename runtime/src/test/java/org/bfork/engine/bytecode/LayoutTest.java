package org.bfork.engine.bytecode;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayoutTest {
    private static final int LONGEST_THAT_HOTSPOT_COMPILES = 8_000;

    static Stream<Named<String>> longBodies() {
        return Stream.of(
                Named.of("additions", ",[" + ">+".repeat(20_000) + "<".repeat(20_000) + ",]"),
                Named.of("copies", ",[" + ">[->+>++>+++<<<]".repeat(2_000) + "]"),
                Named.of("comparisons", ",[" + "[->+<[->+<[>-->+<<[->+<]]]]>".repeat(1_000) + "]"),
                Named.of("scans", ",[" + "[>]+[<<]-".repeat(3_000) + "]"),
                Named.of("input and output", ",[" + ",.>".repeat(5_000) + "]"),
                Named.of("small loops", ",[" + ">[.-]".repeat(3_000) + "]"),
                Named.of("nested conditionals", ",[>".repeat(3_000) + "<[-]]".repeat(3_000)),
                Named.of("dispatch to stores", ",[" + ">+<[>-]>[-<<+<+>>>>]<<-".repeat(600) + ",]"),
                Named.of("dispatch to loops", ",[" + ">+<[>-]>[-<<[.,]>>>]<<-".repeat(600) + ",]"));
    }

    @ParameterizedTest
    @MethodSource("longBodies")
    void noMethodIsTooLongForHotSpot(String code) {
        for (Dialect dialect : List.of(Dialect.BRAINFUCK, Dialect.BRAINFUCK.withCellBits(64), Dialect.BRAINFORK,
                Dialect.BRAINFORK.withCellBits(32))) {
            int longest = longestMethod(Parser.parse(Source.of("test", code), dialect));
            assertTrue(longest <= LONGEST_THAT_HOTSPOT_COMPILES, longest + " bytes under " + dialect);
        }
    }

    @Test
    void noClassHasMoreConstantsThanItsPoolHolds() {
        // Far from the base pointer, each offset is a constant of its own.
        String code = ">".repeat(5_000) + "[-]+" + ">[-]>[-]<<[->+++>+<<]>>[-<<+>>]<+".repeat(40_000);

        int longest = longestMethod(Parser.parse(Source.of("test", code), Dialect.BRAINFUCK.withCellBits(64)));

        assertTrue(longest <= LONGEST_THAT_HOTSPOT_COMPILES, longest + " bytes");
    }

    private static int longestMethod(Commands commands) {
        CompileBudget budget = new CompileBudget(commands.rows());
        EntryTable entries = new EntryTable();
        Layout layout =
                new Layout(Optimiser.optimise(commands, CompileScope.EVERYTHING, Metering.NONE, budget), entries,
                budget);
        int longest = 0;
        for (List<Method> methods : layout.classes()) {
            byte[] classFile = new ClassCompiler(methods, commands.dialect(), entries, budget).compile();
            for (MethodModel method : ClassFile.of().parse(classFile).methods()) {
                longest = Math.max(longest, ((CodeAttribute) method.code().orElseThrow()).codeLength());
            }
        }
        return longest;
    }
}
