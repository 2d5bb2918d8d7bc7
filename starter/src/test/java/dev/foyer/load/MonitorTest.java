package dev.foyer.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Before Java 24, a virtual thread that blocks inside a monitor pins its carrier. ArchUnit cannot see blocks. */
class MonitorTest {

    static final class Sample {
        synchronized void method() {}

        int block() {
            synchronized (this) {
                return hashCode();
            }
        }
    }

    @Test
    void foyerHasNoSynchronizedMethodOrBlock() throws IOException {
        List<String> read = new ArrayList<>();
        List<String> monitors = new ArrayList<>();
        for (Resource file :
                new PathMatchingResourcePatternResolver().getResources("classpath*:dev/foyer/**/*.class")) {
            if (!file.getURL().toString().matches(".*(/test-classes/|-tests\\.jar).*")) {
                read.add(file.getFilename());
                monitors.addAll(monitorsIn(file));
            }
        }

        assertThat(read).contains("OAuthFlow.class", "FoyerAutoConfiguration.class", "OAuthSession.class");
        assertThat(monitors).isEmpty();
    }

    @Test
    void theSearchFindsBothKinds() throws IOException {
        assertThat(monitorsIn(new ClassPathResource("MonitorTest$Sample.class", getClass())))
                .containsExactly("MonitorTest$Sample.class method", "MonitorTest$Sample.class block");
    }

    private static List<String> monitorsIn(Resource file) throws IOException {
        List<String> found = new ArrayList<>();
        ClassVisitor search = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                String place = file.getFilename() + " " + name;
                if ((access & Opcodes.ACC_SYNCHRONIZED) != 0) {
                    found.add(place);
                }
                return new MethodVisitor(api) {
                    @Override
                    public void visitInsn(int opcode) {
                        if (opcode == Opcodes.MONITORENTER) {
                            found.add(place);
                        }
                    }
                };
            }
        };
        new ClassReader(file.getContentAsByteArray()).accept(search, ClassReader.SKIP_DEBUG);
        return found;
    }
}
