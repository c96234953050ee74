package org.bfork.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.machine.Stop;
import org.bfork.model.Schedule;
import org.junit.jupiter.api.Test;

/** Keeps the packages in their one-way order, and the library a good guest in other people's JVMs. */
class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> ORDER = List.of("org.bfork.model", "org.bfork.notes", "org.bfork.syntax",
            "org.bfork.machine", "org.bfork.format", "org.bfork.ir", "org.bfork.ir.analysis", "org.bfork.ir.passes",
            "org.bfork.ir.lowering", "org.bfork.engine..", "org.bfork.platform", "org.bfork.limits",
            "org.bfork.tiers", "org.bfork.io",
            "org.bfork.scheduler", "org.bfork.scheduler.workers", "org.bfork.scheduler.parallel",
            "org.bfork.scheduler.ordered", "org.bfork.scheduler.lockstep", "org.bfork.run", "org.bfork",
            "org.bfork.inspect..", "org.bfork.standalone");
    private static final String ASKS_ABOUT_THE_HOST =
            "java\\.lang\\.(Runtime\\.|System\\.(getenv|console|nanoTime|currentTime)|Integer\\.getInteger).*";
    private static final String CLI = "org.bfork.cli..";
    private static final String[] API = {"org.bfork", "org.bfork.model"};
    private static final String[] FOR_THE_CLI = {"org.bfork", "org.bfork.model", "org.bfork.notes",
        "org.bfork.inspect..", "org.bfork.standalone"};

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar")
                    && !location.contains("org/bfork/stress/"))
            .importPackages("org.bfork");
    private static final JavaClasses LIBRARY = PRODUCT.that(not(resideInAPackage(CLI)));

    @Test
    void everyPackageOfTheLibraryHasItsPlace() {
        classes().should().resideInAnyPackage(ORDER.toArray(String[]::new)).check(LIBRARY);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < ORDER.size(); i++) {
            noClasses().that().resideInAnyPackage(ORDER.subList(0, i).toArray(String[]::new))
                    .should().dependOnClassesThat().resideInAPackage(ORDER.get(i)).check(LIBRARY);
        }
    }

    @Test
    void theEnginesDoNotUseEachOther() {
        slices().matching("org.bfork.engine.(*)..").should().notDependOnEachOther().check(LIBRARY);
    }

    @Test
    void onlyTheSupervisorKnowsWhichScheduleRuns() {
        for (String schedule : List.of("parallel", "ordered", "lockstep")) {
            String own = "org.bfork.scheduler." + schedule;
            // The debugger steps a lockstep run by itself.
            noClasses().that().resideOutsideOfPackages(own, "org.bfork.run", "org.bfork.inspect.debug")
                    .should().dependOnClassesThat().resideInAPackage(own).check(LIBRARY);
        }
        assertEquals(Set.of("Supervisor"), readersOutsideTheModel(Schedule.class, "PARALLEL", "ORDERED"));
        // A lockstep run counts steps, which decides its executor.
        assertEquals(Set.of("Supervisor", "Program"), readersOutsideTheModel(Schedule.class, "LOCKSTEP"));
    }

    @Test
    void onePlaceServesAStop() {
        assertEquals(Set.of("Stepper", "StopHandler"), readersOutsideTheModel(Stop.class, "INPUT", "NO_MEMORY"));
    }

    @Test
    void noFilesOfTheOptimiserOrTheSchedulersFormACycle() {
        SliceAssignment byFile = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.getName().split("\\$")[0]);
            }

            @Override
            public String getDescription() {
                return "files";
            }
        };

        slices().assignedFrom(byFile).should().beFreeOfCycles().check(LIBRARY.that(
                resideInAnyPackage("org.bfork.ir.analysis", "org.bfork.ir.passes", "org.bfork.ir.lowering",
                        "org.bfork.limits", "org.bfork.io", "org.bfork.scheduler..", "org.bfork.run")));
    }

    @Test
    void theLibraryNeedsOnlyJcTools() {
        classes().should().onlyDependOnClassesThat(resideInAnyPackage("java..", "org.jctools..", "org.jspecify..")
                .or(resideInAnyPackage(ORDER.toArray(String[]::new)))).check(LIBRARY);
    }

    @Test
    void theCommandLineUsesOnlyWhatIsMeantForIt() {
        noClasses().that().resideInAPackage(CLI).should().dependOnClassesThat(oursBut(FOR_THE_CLI)
                .and(not(resideInAPackage(CLI)))).check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.bfork.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theExportedApiShowsNoInternalType() {
        List<JavaClass> exported = LIBRARY.stream().filter(resideInAnyPackage(API))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)).toList();

        assertTrue(exported.stream().anyMatch(type -> type.isEquivalentTo(Program.class)));
        for (JavaClass type : exported) {
            assertEquals(List.of(), typesShownBy(type).filter(oursBut(API)).toList(), type.getName());
        }
    }

    @Test
    void theLibraryNeverEndsTheJvm() {
        noClasses().should().callMethod(System.class, "exit", int.class)
                .orShould().callMethod(Runtime.class, "exit", int.class)
                .orShould().callMethod(Runtime.class, "halt", int.class).check(LIBRARY);
    }

    @Test
    void theLibraryNeverPrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    }

    @Test
    void theLibraryKeepsNoStaticState() {
        DescribedPredicate<JavaClass> changeable = resideInAPackage("java.util.concurrent..")
                .or(JavaClass.Predicates.assignableTo(ThreadLocal.class))
                .or(JavaClass.Predicates.assignableTo(Cloneable.class).and(resideInAPackage("java.util")));

        fields().that().areStatic().should().beFinal().andShould().notHaveRawType(changeable).check(LIBRARY);
    }

    /** The executable keeps what a static initialiser found on the machine that built it. */
    @Test
    void theExecutableAsksAboutItsHostWhenItRuns() throws IOException {
        String definition = Files.readString(Path.of(
                "../cli/image/src/main/resources/META-INF/native-image/org.bfork/bfork-image/native-image.properties"));
        Set<String> atRunTime = Set.of(definition.replaceAll("(?s).*at-run-time=(\\S+).*", "$1").split(",", -1));

        Set<String> asking = PRODUCT.stream().flatMap(type -> type.getStaticInitializer().stream())
                .flatMap(initialiser -> initialiser.getMethodCallsFromSelf().stream())
                .filter(call -> call.getTarget().getFullName().matches(ASKS_ABOUT_THE_HOST))
                .map(call -> call.getOriginOwner().getName()).collect(Collectors.toSet());

        assertEquals(atRunTime, asking);
    }

    private static Set<String> readersOutsideTheModel(Class<?> type, String... constants) {
        return Stream.of(constants).flatMap(name -> LIBRARY.get(type).getField(name).getAccessesToSelf().stream())
                .map(JavaFieldAccess::getOriginOwner)
                .filter(reader -> !reader.isEquivalentTo(type) && !reader.getPackageName().equals("org.bfork.model"))
                .map(reader -> reader.getEnclosingClass().orElse(reader).getSimpleName()).collect(Collectors.toSet());
    }

    private static DescribedPredicate<JavaClass> oursBut(String... packages) {
        return resideInAPackage("org.bfork..").and(not(resideInAnyPackage(packages)));
    }

    private static Stream<JavaClass> typesShownBy(JavaClass type) {
        Stream<JavaClass> inMembers = type.getMembers().stream().filter(ArchitectureTest::isVisible)
                .map(JavaMember::getAllInvolvedRawTypes).flatMap(Collection::stream);
        Stream<JavaClass> thrown = type.getCodeUnits().stream().filter(ArchitectureTest::isVisible)
                .map(JavaCodeUnit::getExceptionTypes).flatMap(Collection::stream);
        return Stream.of(inMembers, thrown, type.getAllRawInterfaces().stream(), type.getAllRawSuperclasses().stream())
                .flatMap(Function.identity());
    }

    private static boolean isVisible(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
