package dev.foyer.web.internal.method;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** Reads a class's bytecode for calls that it makes on itself. They do not go through its proxy, and so are not checked. */
final class SelfCalls extends ClassVisitor {

    private final Set<String> ownTypes;
    private final Map<String, Set<String>> callees = new HashMap<>();

    record Call(Method caller, Method callee) {

        String problem() {
            return "has @RequireLogin, but " + caller.getName() + "() calls it from inside its class, where nothing"
                    + " is checked. Give " + caller.getName()
                    + "() the same rule, or move one of them to another bean.";
        }
    }

    private SelfCalls(Set<Class<?>> hierarchy) {
        super(SpringAsmInfo.ASM_VERSION);
        ownTypes = hierarchy.stream().map(Type::getInternalName).collect(Collectors.toSet());
        hierarchy.forEach(this::read);
    }

    /** The calls by which a method with a weaker rule, or none, reaches one with an annotation of its own. */
    static List<Call> in(GuardedMethods methods) {
        List<Method> annotated = methods.closed().keySet().stream()
                .filter(methods.rules()::isAnnotated)
                .toList();
        if (annotated.isEmpty()) {
            return List.of();
        }
        SelfCalls code = new SelfCalls(methods.rules().hierarchy());
        List<Call> calls = new ArrayList<>();
        for (Method caller : methods.all()) {
            // A private method is reached through another, unless Spring calls it.
            if (!Modifier.isPrivate(caller.getModifiers()) || methods.handlesRequests(caller)) {
                Set<String> reached = code.reachedFrom(signatureOf(caller));
                annotated.stream()
                        .filter(callee -> reached.contains(signatureOf(callee)))
                        .filter(callee -> !methods.ruleOf(caller).implies(methods.ruleOf(callee)))
                        .forEach(callee -> calls.add(new Call(caller, callee)));
            }
        }
        return calls;
    }

    private static String signatureOf(Method method) {
        return method.getName() + Type.getMethodDescriptor(method);
    }

    private Set<String> reachedFrom(String start) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            callees.getOrDefault(open.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached;
    }

    /** A generated class has no file, and none of the app's code. */
    private void read(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            if (file != null) {
                new ClassReader(file).accept(this, ClassReader.SKIP_DEBUG);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new Body(callees.computeIfAbsent(name + descriptor, key -> new HashSet<>()));
    }

    /** Counts the loads of {@code this} that are not used up, to tell {@code save()} from {@code self.save()}. */
    private final class Body extends MethodVisitor {

        private final Set<String> found;
        private int loadsOfThis;

        Body(Set<String> found) {
            super(SpringAsmInfo.ASM_VERSION);
            this.found = found;
        }

        @Override
        public void visitVarInsn(int opcode, int variable) {
            loadsOfThis += opcode == Opcodes.ALOAD && variable == 0 ? 1 : 0;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETFIELD && ownTypes.contains(owner)) {
                useThis();
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (ownTypes.contains(owner) && (opcode == Opcodes.INVOKESTATIC || useThis())) {
                found.add(name + descriptor);
            }
        }

        /** Lambdas and method references. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle method) {
                    int opcode =
                            method.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
                    visitMethodInsn(opcode, method.getOwner(), method.getName(), method.getDesc(), false);
                }
            }
        }

        private boolean useThis() {
            boolean loaded = loadsOfThis > 0;
            loadsOfThis -= loaded ? 1 : 0;
            return loaded;
        }
    }
}
