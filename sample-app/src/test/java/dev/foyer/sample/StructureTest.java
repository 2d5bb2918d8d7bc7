package dev.foyer.sample;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.foyer.sample.ArchitectureTest.SOURCE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;

/** The rules for the inside: how it is entered, how it is wired, and how it reads as a tree. */
class StructureTest {
    private static final String BRIDGE = "dev.foyer.core.bridge.internal";
    private static final String TOOLBOX = "dev.foyer.core.internal..";
    private static final String WIRING = ".*(Wiring|Configuration|OAuthEngine)(\\$.*)?";

    @Test
    void otherModulesEnterCoreByTheBridgeAndTheToolboxAlone() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.foyer.core..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("dev.foyer.core..internal..").and(not(resideInAnyPackage(BRIDGE, TOOLBOX))))
                .orShould()
                .callMethodWhere(describe("internal()", call -> call.getName().equals("internal")))
                .check(SOURCE);
    }

    @Test
    void theToolboxLeadsNowhereElse() {
        noClasses()
                .that()
                .resideInAPackage(TOOLBOX)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("dev.foyer..").and(not(resideInAnyPackage("dev.foyer.core", TOOLBOX))))
                .check(SOURCE);
    }

    @Test
    void onlyTheTestKitSignsPeopleInWithoutAProvider() {
        classes()
                .that()
                .haveSimpleName("TestKitBridge")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage("dev.foyer.test")
                .check(SOURCE);
    }

    @Test
    void onlyTheWiringAndTheBridgeHoldAllTheParts() {
        classes()
                .that()
                .haveNameMatching(".*\\.(ProtocolWiring|SessionWiring|EngineInternals)")
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(WIRING + "|.*EngineInternals|" + BRIDGE + ".*")
                .check(SOURCE);
    }

    /** A step is often a record, whose accessors would make it a bag. {@code Protocol} is the one list of steps. */
    @Test
    void noStepFetchesACollaboratorFromAnother() {
        Set<JavaClass> wired = SOURCE.stream()
                .filter(type -> type.getName().matches(WIRING))
                .flatMap(StructureTest::madeBy)
                .filter(type -> type.getPackageName().matches("dev\\.foyer.*internal.*")
                        && !type.getSimpleName().equals("Protocol"))
                .collect(toSet());

        assertThat(wired).extracting(JavaClass::getSimpleName).contains("Keepers", "NonceCheck", "RefusalResponder");
        assertThat(wired.stream().flatMap(type -> type.getMethodCallsToSelf().stream()))
                .filteredOn(call -> call.getTarget().getRawParameterTypes().isEmpty()
                        && wired.contains(call.getTarget().getRawReturnType()))
                .filteredOn(call -> !call.getOriginOwner().getName().matches(WIRING + "|" + BRIDGE + ".*"))
                .extracting(JavaMethodCall::getDescription)
                .isEmpty();
    }

    /** An app that scans too wide a package would make these beans in another order, and lose its Redis stores. */
    @Test
    void componentScanningFindsNothingOfFoyers() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.foyer.sample..")
                .and()
                .doNotHaveSimpleName("FoyerManagementConfiguration")
                .should()
                .beMetaAnnotatedWith("org.springframework.stereotype.Component")
                .check(SOURCE);
    }

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("dev.foyer.(**)")
                .that(describe("are internal", slice -> slice.getNamePart(1).contains("internal")))
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
    }

    @Test
    void thePublicErrorsKnowNothingOfTheirCodes() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.OAuth(Exception|Error)")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("ErrorCode")
                .check(SOURCE);
    }

    @Test
    void anInternalPackageCanBeTakenInAtAGlance() {
        assertThat(internalFiles().collect(groupingBy(JavaClass::getPackageName, counting())))
                .isNotEmpty()
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(12));
    }

    @Test
    void noNameIsAnothersWithAnEnding() {
        Set<String> names = internalFiles().map(JavaClass::getSimpleName).collect(toSet());

        assertThat(names)
                .isNotEmpty()
                .filteredOn(name ->
                        Stream.of("s", "es", "r", "er").map(name::concat).anyMatch(names::contains))
                .isEmpty();
    }

    @Test
    void theArchitecturePageListsEveryPackage() throws IOException {
        List<String> listed = new ArrayList<>();
        List<String> parents = new ArrayList<>();
        String tree = Files.readString(Path.of("../docs/internals/architecture.md"))
                .split("```text\n", -1)[1]
                .split("```", -1)[0];
        tree.lines().forEach(line -> {
            int depth = (line.length() - line.stripLeading().length()) / 2;
            parents.subList(depth, parents.size()).clear();
            parents.add(line.strip().split(" ", 2)[0]);
            if (line.strip().contains(" ")) {
                listed.add("dev.foyer." + String.join(".", parents));
            }
        });

        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(SOURCE.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.startsWith("dev.foyer.sample"))
                        .collect(toSet()));
    }

    private static Stream<JavaClass> madeBy(JavaClass wiring) {
        Stream<JavaClass> imported = wiring.tryGetAnnotationOfType(Import.class.getName()).stream()
                .flatMap(all -> Stream.of((JavaClass[]) all.get("value").orElseThrow()));
        return Stream.concat(
                imported, wiring.getConstructorCallsFromSelf().stream().map(call -> call.getTargetOwner()));
    }

    private static Stream<JavaClass> internalFiles() {
        return SOURCE.stream()
                .filter(type -> type.isTopLevelClass()
                        && type.getPackageName().contains("internal")
                        && !type.getSimpleName().equals("package-info"));
    }
}
