package org.bfork.engine.bytecode;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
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
        Dialect widest = Dialect.BRAINFUCK.withCellBits(64);
        for (Dialect dialect : Effort.either(List.of(widest),
                List.of(Dialect.BRAINFUCK, widest, Dialect.BRAINFORK, Dialect.BRAINFORK.withCellBits(32)))) {
            for (Metering metering : Effort.either(List.of(Metering.NONE), List.of(Metering.values()))) {
                int longest = longestMethod(Parser.parse(Source.of("test", code), dialect), metering);
                assertTrue(longest <= LONGEST_THAT_HOTSPOT_COMPILES, longest + " bytes, " + dialect + ", " + metering);
            }
        }
    }

    @Test
    void noClassHasMoreConstantsThanItsPoolHolds() {
        // Far from the base pointer, each offset is a constant of its own.
        String code = ">".repeat(5_000) + "[-]+" + ">[-]>[-]<<[->+++>+<<]>>[-<<+>>]<+".repeat(40_000);

        Commands commands = Parser.parse(Source.of("test", code), Dialect.BRAINFUCK.withCellBits(64));

        int longest = longestMethod(commands, Metering.NONE);

        assertTrue(longest <= LONGEST_THAT_HOTSPOT_COMPILES, longest + " bytes");
    }

    private static int longestMethod(Commands commands, Metering metering) {
        CompileBudget budget = new CompileBudget(commands.rows());
        EntryTable entries = new EntryTable();
        List<Op> routines = Optimiser.optimise(commands, CompileScope.EVERYTHING, metering, budget);
        Layout layout = new Layout(routines, entries, budget);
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
