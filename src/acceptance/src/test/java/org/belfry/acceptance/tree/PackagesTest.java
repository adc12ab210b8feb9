package org.belfry.acceptance.tree;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.belfry.acceptance.harness.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackagesTest {
    private static final List<String> AREAS =
            List.of("container", "operations", "jobs", "delivery", "events", "routing", "access", "platform");

    @Test
    void eachAreaOfTheServiceUsesOnlyThoseAfterIt() {
        JavaClasses service = classesOf("ejb");

        classes().should().resideInAnyPackage(packagesOf(AREAS)).check(service);
        for (int i = 1; i < AREAS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(AREAS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(AREAS.subList(0, i)))
                    .check(service);
        }
    }

    /** Maven keeps modules free of cycles. The public package is left out: it and its internals use each other. */
    @ParameterizedTest
    @ValueSource(strings = {"src/api", "src/formats", "resource-adapter-config", "ejb", "web", "src/cli"})
    void packagesAreFreeOfCycles(String module) {
        slices().matching("org.belfry.(**)").should().beFreeOfCycles().check(classesOf(module));
    }

    private static JavaClasses classesOf(String module) {
        JavaClasses classes = new ClassFileImporter().importPath(Checkout.ROOT.resolve(module + "/target/classes"));
        assertThat(classes).isNotEmpty();
        return classes;
    }

    private static String[] packagesOf(List<String> areas) {
        return areas.stream().map(area -> "org.belfry.service." + area + "..").toArray(String[]::new);
    }
}
