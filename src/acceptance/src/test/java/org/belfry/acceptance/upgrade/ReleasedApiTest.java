package org.belfry.acceptance.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import org.belfry.acceptance.harness.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares this tree with committed lists of what 1.0.0 released. It needs neither a server nor the git history. */
class ReleasedApiTest {
    @TempDir
    Path scratch;

    @Test
    void theJavaApiIsCompatible() throws IOException {
        Set<String> present = JavaApi.of(
                Checkout.ROOT.resolve("src/api/target/classes"), Checkout.ROOT.resolve("src/client/target/classes"));

        assertThat(JavaApi.breaks(released("java-api.txt"), present)).isEmpty();
    }

    @Test
    void namesAndMigrationsStay() throws IOException {
        Set<String> missing = released("names.txt");
        missing.removeAll(ReleasedNames.in(Checkout.ROOT));

        assertThat(missing).as("Released, but removed or changed").isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A {}                               | class A {}
            public class A {}                               | public final class A {}
            public class A {}                               | public abstract class A {}
            public class A {}                               | public class A { public A(int x) {} }
            public class A implements Cloneable {}          | public class A {}
            public class A { public void m() {} }           | public class A { protected void m() {} }
            public class A { public void m() {} }           | public class A { public static void m() {} }
            public class A { public void m() {} }           | public class A { public int m() { return 0; } }
            public class A { public void m() {} }           | public class A { public void m() throws Exception {} }
            public interface A { void m(int x); }           | public interface A { void m(long x); }
            public interface A { void m(int... x); }        | public interface A { void m(int[] x); }
            public interface A { Comparable<Long> m(); }    | public interface A { Comparable<String> m(); }
            public interface A { <T> T m(); }               | public interface A { <T extends Number> T m(); }
            public interface A {}                           | public interface A { void m(); }
            public interface A {}                           | public interface A extends Runnable {}
            public interface A { default void m() {} }      | public interface A { void m(); }
            public interface A { int X = 1; }               | public interface A { int X = 2; }
            public enum A { X, Y }                          | public enum A { X }
            public record A(int x) {}                       | public record A(int x, int y) { public A(int x) { this(x, 0); } }
            """)
    void aBreakIsFound(String before, String after) throws IOException {
        assertThat(breaks(before, after)).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public interface A {}            | public interface A { default void m() {} }
            public interface A { void m(); } | public interface A { default void m() {} }
            public interface A {}            | public interface A { interface B { void m(); } }
            public class A { void m() {} }   | public class A implements Cloneable { public void n() {} }
            public enum A { X }              | public enum A { X, Y }
            """)
    void anAdditionIsNoBreak(String before, String after) throws IOException {
        assertThat(breaks(before, after)).isEmpty();
    }

    static SortedSet<String> released(String list) throws IOException {
        try (InputStream lines = ReleasedApiTest.class.getResourceAsStream("1.0.0/" + list)) {
            return new TreeSet<>(new String(lines.readAllBytes(), UTF_8).lines().toList());
        }
    }

    private List<String> breaks(String before, String after) throws IOException {
        return JavaApi.breaks(apiOf("before", before), apiOf("after", after));
    }

    private Set<String> apiOf(String version, String source) throws IOException {
        Path classes = Files.createDirectory(scratch.resolve(version));
        Path file = Files.writeString(classes.resolve("A.java"), "package org.belfry; " + source);
        String[] arguments = {"-proc:none", "-cp", classes.toString(), "-d", classes.toString(), file.toString()};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        return JavaApi.of(classes);
    }
}
