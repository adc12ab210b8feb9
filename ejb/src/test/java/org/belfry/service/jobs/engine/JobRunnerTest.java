package org.belfry.service.jobs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.access.Caller;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.lifecycle.SettableClock;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobRunnerTest {
    private final LocalDatabase database = new LocalDatabase();
    private final String id = Ids.random(8);
    private final String type = "chore-" + id;

    @BeforeEach
    void submit() {
        database.update("insert into belfry_owner values (?, null, now())", id);
        database.update("""
                insert into belfry_job (id, owner, type, parameters, fingerprint, requested_by, superadmin, state, due_at, created_at)
                values (?, ?, ?, '{}', '', 'test', false, 'CREATED', now(), now())""", id, id, type);
    }

    @Test
    void aJobRunsOnceHoweverOftenItsMessageComes() {
        List<JobState> seen = new ArrayList<>();
        JobRunner node = node(run -> {
            seen.add(job().state());
            run.progress(7);
        });
        assertThat(queue(node)).containsExactly(id);
        assertThat(queue(node)).isEmpty();
        seen.add(job().state());
        node.take(id);
        node.take(id);

        assertThat(seen).containsExactly(JobState.QUEUED, JobState.RUNNING);
        assertThat(job().state()).isEqualTo(JobState.FINISHED);
        assertThat(job().progress()).isEqualTo(new Job.Progress(7, 7L));
        assertThat(job().result()).hasToString("{\"things\":1}");
    }

    @Test
    void aQueuedJobWhoseMessageWasTakenBeforeASetbackIsQueuedAgain() {
        JobRunner node = node(run -> {});
        Jobs jobs = new Jobs();
        jobs.database = database;
        assertThat(queue(node)).containsExactly(id);

        jobs.queueAgain();
        work(node);

        assertThat(job().state()).isEqualTo(JobState.FINISHED);
    }

    @Test
    void aJobStaysCreatedWhileTheBrokerRefusesIt() {
        assertThatThrownBy(() -> node(run -> {}).queueDue(ids -> {
                    throw new BelfryException(Reason.UNAVAILABLE, "Away");
                }))
                .hasMessage("Away");
        assertThat(job().state()).isEqualTo(JobState.CREATED);
    }

    @Test
    void aPassingFailureIsRetriedAfterAWaitUntilTheAttemptsAreUsedUp() {
        JobRunner node = node(run -> {
            run.write(new byte[] {1});
            throw new BelfryException(Reason.UNAVAILABLE, "Not now");
        });
        work(node);
        assertThat(job().state()).isEqualTo(JobState.FAILED_WITH_RETRY);
        assertThat(queue(node)).isEmpty();

        makeDue();
        work(node);
        assertThat(job())
                .extracting(Job::state, Job::attempts, Job::error)
                .containsExactly(JobState.FAILED, 2, "Not now");
        assertThat(output()).isEmpty();
    }

    @Test
    void aRefusalIsNotRetried() {
        work(node(run -> {
            throw Names.notFound("group", "gone");
        }));
        assertThat(job().state()).isEqualTo(JobState.FAILED);
        assertThat(job().error()).isEqualTo("There is no group 'gone'");
    }

    @Test
    void anotherNodeTakesOverFromASilentOneWhichThenSpoilsNothing() {
        JobRunner survivor = node(run -> run.write(new byte[] {2}));
        work(node(run -> {
            run.write(new byte[] {1});
            survivor.take(id);
            survivor.renewLeases();
            assertThat(job().state()).isEqualTo(JobState.RUNNING);

            makeDue();
            survivor.renewLeases();
            assertThat(job().state()).isEqualTo(JobState.FAILED_WITH_RETRY);
            makeDue();
            work(survivor);
            run.write(new byte[] {3});
        }));
        assertThat(job()).extracting(Job::state, Job::attempts).containsExactly(JobState.FINISHED, 2);
        assertThat(output()).containsExactly("02");
    }

    @Test
    void aLiveNodeKeepsItsLease() {
        List<JobRunner> self = new ArrayList<>();
        self.add(node(run -> {
            makeDue();
            self.get(0).renewLeases();
        }));
        work(self.get(0));
        assertThat(job()).extracting(Job::state, Job::attempts).containsExactly(JobState.FINISHED, 1);
    }

    @Test
    void aCanceledJobStopsAtItsNextReport() {
        work(node(run -> {
            run.progress(1);
            database.update("update belfry_job set state = 'CANCELED', due_at = null where id = ?", id);
            run.progress(2);
            throw new AssertionError("It went on");
        }));
        assertThat(job().state()).isEqualTo(JobState.CANCELED);
        assertThat(job().progress().done()).isEqualTo(1);
    }

    @Test
    void aNodeThatStopsGivesItsJobBackWithoutUsingAnAttempt() {
        List<JobRunner> self = new ArrayList<>();
        self.add(node(run -> {
            self.get(0).halt();
            run.progress(1);
        }));
        work(self.get(0));
        assertThat(job()).extracting(Job::state, Job::attempts).containsExactly(JobState.CREATED, 0);
    }

    @Test
    void aNodeLeavesATypeThatItDoesNotRunToOthers() {
        JobRunner unwilling = node(Set.of(), run -> {});
        JobRunner willing = node(run -> {});
        assertThat(queue(unwilling)).isEmpty();
        queue(willing).forEach(unwilling::take);
        assertThat(job()).extracting(Job::state, Job::attempts).containsExactly(JobState.QUEUED, 0);
        assertThat(database.number(
                        "select count(*) from belfry_job where id = ? and due_at < now() + interval '5 s'", id))
                .isOne();

        makeDue();
        work(willing);
        assertThat(job().state()).isEqualTo(JobState.FINISHED);
    }

    @ParameterizedTest
    @CsvSource({
        "     ,      ,       , true",
        "     ,      , purge , true",
        "     ,      , export, false",
        "     , purge, purge , false",
        "     , export,      , true",
        "true , purge, export, true",
        "false,      , purge , false"
    })
    void ownSettingWinsThenDenyThenAllow(
            @Nullable Boolean enabled, @Nullable String deny, @Nullable String allow, boolean runs) {
        assertThat(JobPolicy.runs(
                        "purge",
                        enabled,
                        Stream.ofNullable(deny).toList(),
                        Stream.ofNullable(allow).toList()))
                .isEqualTo(runs);
    }

    private JobRunner node(Consumer<JobRun> work) {
        return node(Set.of(type), work);
    }

    private JobRunner node(Set<String> runs, Consumer<JobRun> work) {
        JobType chore = new JobType() {
            @Override
            public String name() {
                return type;
            }

            @Override
            public Object accept(Caller caller, ObjectNode parameters) {
                return parameters;
            }

            @Override
            public Map<String, Long> run(JobRun run) {
                work.accept(run);
                return Map.of("things", 1L);
            }
        };
        JobTypes types = new JobTypes() {
            @Override
            Stream<JobType> all() {
                return Stream.of(chore);
            }
        };
        return new JobRunner(
                database, types, new JobPolicy(runs, 2, Duration.ofHours(1), Duration.ofHours(1)), new SettableClock());
    }

    private static void work(JobRunner node) {
        queue(node).forEach(node::take);
    }

    private static List<String> queue(JobRunner node) {
        List<String> sent = new ArrayList<>();
        node.queueDue(sent::addAll);
        return sent;
    }

    private void makeDue() {
        database.update("update belfry_job set due_at = now() - interval '1 s' where id = ?", id);
    }

    private Job job() {
        return database.first("select * from belfry_job where id = ?", Job::read, id)
                .orElseThrow();
    }

    private List<String> output() {
        return database.list(
                "select encode(bytes, 'hex') from belfry_job_output where job_id = ?", row -> row.getString(1), id);
    }
}
