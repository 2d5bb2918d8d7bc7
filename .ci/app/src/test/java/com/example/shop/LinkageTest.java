package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Foyer is compiled against the newest Boot. This finds calls that an older one lacks, also on paths that no test takes. */
class LinkageTest {

    private record Use(String owner, String name, String descriptor) {}

    @Test
    void everyMemberThatFoyerUsesExists() throws IOException {
        List<Use> uses = new ArrayList<>();
        for (Resource type :
                new PathMatchingResourcePatternResolver().getResources("classpath*:dev/foyer/**/*.class")) {
            if (!type.getURL().toString().contains("-tests.jar")) {
                new ClassReader(type.getContentAsByteArray()).accept(collector(uses), 0);
            }
        }

        assertThat(uses).anyMatch(use -> use.owner().equals("org/springframework/http/HttpHeaders"));
        assertThat(uses.stream().distinct().filter(LinkageTest::isMissing)).isEmpty();
    }

    private static boolean isMissing(Use use) {
        if (use.owner().startsWith("java/") || use.owner().startsWith("[")) {
            return false;
        }
        try {
            Class<?> owner = Class.forName(use.owner().replace('/', '.'), false, LinkageTest.class.getClassLoader());
            return membersOf(owner).noneMatch((use.name() + use.descriptor())::equals);
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            // An optional library that this run leaves out.
            return false;
        }
    }

    private static Stream<String> membersOf(Class<?> type) {
        Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
        return Stream.of(
                        Arrays.stream(type.getDeclaredFields())
                                .map(field -> field.getName() + Type.getDescriptor(field.getType())),
                        Arrays.stream(type.getDeclaredMethods())
                                .map(method -> method.getName() + Type.getMethodDescriptor(method)),
                        Arrays.stream(type.getDeclaredConstructors())
                                .map(constructor -> "<init>" + Type.getConstructorDescriptor(constructor)),
                        Stream.concat(Stream.of(parent).filter(Objects::nonNull), Arrays.stream(type.getInterfaces()))
                                .flatMap(LinkageTest::membersOf))
                .flatMap(members -> members);
    }

    private static ClassVisitor collector(List<Use> uses) {
        MethodVisitor code = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                uses.add(new Use(owner, name, descriptor));
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                uses.add(new Use(owner, name, descriptor));
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                    if (argument instanceof Handle method) {
                        uses.add(new Use(method.getOwner(), method.getName(), method.getDesc()));
                    }
                }
            }
        };
        return new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return code;
            }
        };
    }
}
