package org.bfork.engine.x86;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.dec.ByteArrayCodeReader;
import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.fmt.MemorySizeOptions;
import com.github.icedland.iced.x86.fmt.NumberBase;
import com.github.icedland.iced.x86.fmt.StringOutput;
import com.github.icedland.iced.x86.fmt.intel.IntelFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.machine.CellWidth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** An independent decoder reads back what the encoder writes, for every register and kind of address. */
class AssemblerTest {
    private static final int[] DISPLACEMENTS = {0, 1, -128, 127, 128, -129, 1 << 27};
    private static final List<String> SIZES = List.of("byte", "word", "dword", "qword");

    @ParameterizedTest
    @EnumSource(CellWidth.class)
    void registerWithOperand(CellWidth width) {
        for (Register register : Register.values()) {
            for (Operand operand : operands()) {
                String into = name(operand, width) + "," + name(register, width);
                for (Alu operation : Alu.values()) {
                    expect(word(operation) + " " + into, asm -> asm.alu(operation, width, operand, register));
                    expect(word(operation) + " " + name(register, width) + "," + name(operand, width),
                            asm -> asm.aluFrom(operation, width, register, operand));
                }
                expect("test " + into, asm -> asm.test(width, operand, register));
                expect("mov " + into, asm -> asm.mov(width, operand, register));
                String load = width.bytes() < 4 ? "movzx " + name(register, CellWidth.INT)
                        : "mov " + name(register, width);
                expect(load + "," + name(operand, width), asm -> asm.load(width, register, operand));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(CellWidth.class)
    void constantWithOperand(CellWidth width) {
        for (Operand operand : operands()) {
            for (int wanted : new int[] {0, 1, -1, 127, -128, 128, 32_767, -32_768, 1 << 30, Integer.MIN_VALUE}) {
                int value = (int) width.signed(wanted);
                String operands = name(operand, width) + "," + value;
                for (Alu operation : Alu.values()) {
                    expect(word(operation) + " " + operands, asm -> asm.alu(operation, width, operand, value));
                }
                expect("mov " + operands, asm -> asm.mov(width, operand, value));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Register.class)
    void wholeRegisters(Register target) {
        String name = word(target);
        expect("mov " + name(target, CellWidth.INT) + ",7", asm -> asm.mov(target, 7));
        expect("mov " + name + ",-7", asm -> asm.mov(target, -7));
        expect("mov " + name + ",4294967296", asm -> asm.mov(target, 1L << 32));
        expect("shl " + name + ",32", asm -> asm.shl(target, 32));
        expect("div " + name, asm -> asm.div(target));
        expect("push " + name, asm -> asm.push(target));
        expect("pop " + name, asm -> asm.pop(target));
        for (Register source : Register.values()) {
            String both = name + "," + word(source);
            expect("imul " + both, asm -> asm.imul(target, source));
            expect("imul " + (source == target ? name : both) + ",-300", asm -> asm.imul(target, source, -300));
            expect("cmovb " + both, asm -> asm.cmov(Condition.BELOW, target, source));
            expect("tzcnt " + both, asm -> asm.tzcnt(target, source));
            expect("lzcnt " + both, asm -> asm.lzcnt(target, source));
            expect("lea " + name + ",[" + word(source) + "-9]", asm -> asm.lea(target, new Memory(source, -9)));
        }
    }

    @ParameterizedTest
    @CsvSource({"BELOW,jb", "EQUAL,je", "NOT_EQUAL,jne", "BELOW_OR_EQUAL,jbe", "ABOVE,ja", "LESS,jl",
        "GREATER_OR_EQUAL,jge", "LESS_OR_EQUAL,jle", "GREATER,jg"})
    void jumpsReachTheirLabelFromBothSides(Condition condition, String mnemonic) {
        for (int gap : new int[] {0, 120, 126, 127, 300}) {
            CodeBuffer code = new CodeBuffer();
            Assembler asm = new Assembler(code);
            Label label = new Label();
            asm.jump(condition, label);
            asm.jump(label);
            asm.call(label);
            int target = asm.position();
            asm.bind(label);
            IntStream.range(0, gap).forEach(_ -> asm.ret());
            asm.jump(condition, label);
            asm.jump(label);
            asm.call(label);
            List<String> jumps = List.of(mnemonic + " " + target, "jmp " + target, "call " + target);
            assertEquals(Stream.of(jumps, Collections.nCopies(gap, "ret"), jumps).flatMap(List::stream).toList(),
                    decode(code));
        }
    }

    @Test
    void paddingIsNothingButNoOperations() {
        for (int used = 1; used < 32; used++) {
            CodeBuffer code = new CodeBuffer();
            Assembler asm = new Assembler(code);
            IntStream.range(0, used).forEach(_ -> asm.ret());
            asm.align(32);
            assertEquals(32, asm.position());
            decode(code).stream().skip(used).forEach(text -> assertTrue(text.matches("nop.*|xchg ax,ax"), text));
        }
    }

    @Test
    void flagsAndNegation() {
        for (Register register : Register.values()) {
            expect("setne " + name(register, CellWidth.BYTE), asm -> asm.set(Condition.NOT_EQUAL, register));
            expect("neg " + word(register), asm -> asm.neg(register));
        }
    }

    @Test
    void instructionsWithoutRegisters() {
        expect("cpuid", Assembler::cpuid);
        expect("xgetbv", Assembler::xgetbv);
        expect("jmp qword ptr [r15+56]", asm -> asm.jumpTo(new Memory(Register.R15, 56)));
    }

    @ParameterizedTest
    @CsvSource({"BYTE,b", "SHORT,w", "INT,d", "LONG,q"})
    void vectors(CellWidth width, String suffix) {
        for (Register register : Register.values()) {
            int vector = register.number;
            CodeBuffer code = new CodeBuffer();
            VectorAssembler asm = new VectorAssembler(code);
            asm.clear(vector);
            asm.broadcast(vector, register);
            asm.compareEqual(width, vector, 15 - vector, new Memory(register, -63));
            asm.moveMask(register, 15 - vector);
            asm.zeroUpper();
            String ymm = "ymm" + vector;
            String other = "ymm" + (15 - vector);
            assertEquals(List.of("vpxor " + ymm + "," + ymm + "," + ymm,
                    "vmovq xmm" + vector + "," + word(register), "vpbroadcastq " + ymm + ",xmm" + vector,
                    "vpcmpeq" + suffix + " " + ymm + "," + other + ",ymmword ptr [" + word(register) + "-63]",
                    "vpmovmskb " + name(register, CellWidth.INT) + "," + other, "vzeroupper"), decode(code));
        }
    }

    private static List<Operand> operands() {
        List<Operand> operands = new ArrayList<>(List.of(Register.values()));
        for (Register base : Register.values()) {
            IntStream.of(DISPLACEMENTS).forEach(displacement -> operands.add(new Memory(base, displacement)));
        }
        return operands;
    }

    private static String name(Operand operand, CellWidth width) {
        if (operand instanceof Memory(Register base, int displacement)) {
            return SIZES.get(width.shift()) + " ptr [" + word(base)
                    + (displacement == 0 ? "" : (displacement > 0 ? "+" : "") + displacement) + "]";
        }
        Register register = (Register) operand;
        String whole = word(register);
        if (register.number >= 8) {
            return whole + List.of("b", "w", "d", "").get(width.shift());
        }
        String stem = whole.substring(1);
        return List.of(stem.replace("x", "") + "l", stem, "e" + stem, whole).get(width.shift());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static void expect(String text, Consumer<Assembler> emit) {
        CodeBuffer code = new CodeBuffer();
        emit.accept(new Assembler(code));
        assertEquals(List.of(text), decode(code));
    }

    private static List<String> decode(CodeBuffer code) {
        IntelFormatter formatter = new IntelFormatter();
        formatter.getOptions().setNumberBase(NumberBase.DECIMAL);
        formatter.getOptions().setSignedImmediateOperands(true);
        formatter.getOptions().setMemorySizeOptions(MemorySizeOptions.ALWAYS);
        formatter.getOptions().setShowBranchSize(false);
        Decoder decoder = new Decoder(64, new ByteArrayCodeReader(code.toArray()));
        List<String> texts = new ArrayList<>();
        while (decoder.getIP() < code.size()) {
            Instruction instruction = decoder.decode();
            StringOutput output = new StringOutput();
            formatter.format(instruction, output);
            texts.add(output.toStringAndReset());
        }
        return texts;
    }
}
