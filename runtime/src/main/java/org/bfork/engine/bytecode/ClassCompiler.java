package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;

/** Makes the class file of one {@link MethodTable}. */
final class ClassCompiler {
    private final List<Method> methods;
    private final Dialect dialect;
    private final EntryTable entries;
    private final CompileBudget budget;

    ClassCompiler(List<Method> methods, Dialect dialect, EntryTable entries, CompileBudget budget) {
        this.methods = methods;
        this.dialect = dialect;
        this.entries = entries;
        this.budget = budget;
    }

    byte[] compile() {
        return ClassFile.of().build(Types.GENERATED, this::addMembers);
    }

    private void addMembers(ClassBuilder type) {
        type.withFlags(ClassFile.ACC_FINAL).withInterfaceSymbols(Types.of(MethodTable.class));
        type.withMethodBody(INIT_NAME, MTD_void, 0,
                code -> code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_());
        type.withMethodBody("call", Types.METHOD.insertParameterTypes(0, CD_int), ClassFile.ACC_PUBLIC,
                this::callByIndex);
        Scanning scanning = new Scanning(CellWidth.of(dialect));
        for (Method method : methods) {
            budget.checkCancelled();
            type.withMethodBody(Types.nameOf(method), Types.METHOD, ClassFile.ACC_STATIC,
                    code -> new MethodCompiler(method, code, dialect, entries, scanning).compile());
        }
        scanning.addSubroutines(type);
    }

    private void callByIndex(CodeBuilder code) {
        List<SwitchCase> cases = new ArrayList<>();
        for (Method method : methods) {
            cases.add(SwitchCase.of(method.index, code.newLabel()));
        }
        Label first = cases.getFirst().target();
        code.iload(1).tableswitch(methods.getFirst().index, methods.getLast().index, first, cases);
        for (int i = 0; i < methods.size(); i++) {
            code.labelBinding(cases.get(i).target()).aload(2).aload(3).iload(4).iload(5)
                    .invokestatic(Types.GENERATED, Types.nameOf(methods.get(i)), Types.METHOD).ireturn();
        }
    }
}
