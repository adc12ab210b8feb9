package org.belfry.internal.selector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Random;
import org.belfry.BelfryException;
import org.belfry.CommonBaseEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a mistake and the spelling that was meant, which must itself be free of mistakes. */
class MistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            @extensionName = 'Debug' or 'Trace'        # @extensionName = 'Debug' or @extensionName = 'Trace'
            @extensionName = ('Debug' or 'Trace')      # @extensionName = 'Debug' or @extensionName = 'Trace'
            @extensionName != 'A' and 'B'              # @extensionName != 'A' and @extensionName != 'B'
            @extensionName != 'A' or @extensionName != 'B' # @extensionName != 'A' and @extensionName != 'B'
            @severity > 3 and not(@msg = 'a' or 'b')   # @msg = 'a' or @msg = 'b'
            @severity > 3 and @msg = 'a' or 'b'        # @msg = 'a' or @msg = 'b'
            data/tags[. = 'db' or 'web']               # . = 'db' or . = 'web'
            (data/a | data/b)[. = 'x' or 'y']          # . = 'x' or . = 'y'
            contains(@msg, 'a') or 'b'                 # contains(@msg, 'a') or contains(@msg, 'b')
            contains(@msg, 'a' or 'b')                 # contains(@msg, 'a') or contains(@msg, 'b')
            contains(@msg, full)                       # contains(@msg, 'full')
            contains(@msg, 'a') >= 0                   # contains(@msg, 'a')
            @severity = 10 or 20 or 30                 # @severity = 10 or @severity = 20 or @severity = 30
            @severity = 10 or 20                       # @severity = 10 or @severity = 20
            data/code = 0 or 1                         # data/code = 0 or data/code = 1
            @severity = (10 or 20)                     # @severity = 10 or @severity = 20
            @severity > 10 or @severity < 30           # @severity > 10 and @severity < 30
            10 < @severity < 30                        # 10 < @severity and @severity < 30
            CommonBaseEvent[10 <= @severity <= 30]     # 10 <= @severity and @severity <= 30
            '@severity<20'                             # @severity<20
            "@severity > 60"                           # @severity > 60
            CommonBaseEvent['@severity > 60']          # @severity > 60
            @msg = 'a' or '@severity > 60'             # @severity > 60
            'Debug'                                    # @extensionName = 'Debug'
            'false'                                    # false()
            data['nosuch']                             # data/nosuch
            data['order']['id']                        # data/order/id
            data['file system']                        # data/*[name() = 'file system']
            data['mount'] != '/var'                    # data/mount != '/var'
            extendedDataElements['n']/values > 2       # extendedDataElements[@name = 'n']/values
            "extensionName" != 'Keep'                  # @extensionName != 'Keep'
            @severity != 'critical'                    # @severity != 50
            lower-case(@msg) != 'Full'                 # lower-case(@msg) != 'full'
            not(@extensionName = Keep)                 # @extensionName = 'Keep'
            not(data/keep = true)                      # data/keep = 'true'
            not(data.keep)                             # data/keep
            not(data/due > '2026-01-01')               # dateTime(data/due) > dateTime('2026-01-01')
            not(@creationTime > 2026-01-01)            # @creationTime > '2026-01-01'
            """)
    void aTermThatIsAlwaysTrueIsRefusedButStillLoads(String mistake, String meant) {
        Selector stored = Selector.parse(mistake);
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(stored::checked)
                .withMessageStartingWith("Invalid selector at column ")
                .withMessageContaining("write " + meant);
        assertThat(stored.warnings().get(0)).contains("write " + meant);
        assertThat(Selector.parse(meant).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            @extensionName = DiskFull                  # @extensionName = 'DiskFull'
            @extensionName = 'Debug' or Trace          # @extensionName = 'Debug' or @extensionName = 'Trace'
            @extensionName = (Debug or Trace)          # @extensionName = 'Debug' or @extensionName = 'Trace'
            @extensionName = 'A' and @extensionName = 'B' # @extensionName = 'A' or @extensionName = 'B'
            @extensionName = 'Disk*'                   # starts-with(@extensionName, 'Disk')
            contains(@msg, '%full%')                   # contains(@msg, 'full')
            CommonBaseEvent[data/status = failed]      # data/status = 'failed'
            sourceComponentId/@location = web1.example.com # sourceComponentId/@location = 'web1.example.com'
            data/status = 'failed' or pending          # data/status = 'failed' or data/status = 'pending'
            data/mount = /var/log                      # data/mount = '/var/log'
            data/phone = 555-0100                      # data/phone = '555-0100'
            data/ok = true                             # data/ok = 'true'
            data/ok = false()                          # data/ok = 'false'
            data[. = false]                            # . = 'false'
            data/mount != null                         # data/mount != ''
            data/mount = null                          # not(data/mount != '')
            contains(@msg, 'a') = true                 # contains(@msg, 'a') = true()
            true                                       # true()
            data.mount = '/var'                        # data/mount
            event.severity > 3                         # @severity
            data/order.id = 7                          # data/order/id
            data.order.id > 1                          # data/order/id
            sourceComponentId.location = 'server1'     # sourceComponentId/@location
            sourceComponentId['location'] = 'server1'  # sourceComponentId/@location
            data['mount'] = '/var'                     # data/mount
            mount = '/var'                             # data/mount
            not(mount = '/var')                        # data/mount
            order/id = 7                               # data/order/id
            starts-with(mount, '/v')                   # data/mount
            type = 'DiskFull'                          # @extensionName
            data/tags[0] = 'prod'                      # data/tags[1]
            data/tags[-1] = 'prod'                     # data/tags[last()]
            data/tags[*] = 'prod'                      # data/tags
            count(data/tags)                           # count(data/tags) > 0
            @severity = 'critical'                     # @severity = 50
            @severity >= 'warning'                     # @severity >= 30
            'warning' <= @severity                     # @severity >= 30
            @severity >= WARNING                       # @severity >= 30
            30 > @severity > 10                        # 30 > @severity and @severity > 10
            not(@msg) = 'a'                            # not(@msg = 'a')
            '@severity' > 30                           # @severity > 30
            contains('@msg', 'full')                   # contains(@msg, 'full')
            lower-case(@msg) = 'Disk Full'             # lower-case(@msg) = 'disk full'
            id('a')                                    # @globalInstanceId = 'a'
            cloudEvent/@type = 'DiskFull'              # @extensionName = 'DiskFull'
            cloudEvent[@type = 'DiskFull']             # @extensionName = 'DiskFull'
            @creationTime > 2026-01-01                 # @creationTime > '2026-01-01'
            @creationTime > '01.02.2026'               # @creationTime > '2026-02-01'
            @creationTime > '2026-01'                  # @creationTime > '2026-01-01'
            @creationTime > '2026-02-30'               # @creationTime > '2026-02-28'
            @creationTime > 1700000000000              # @creationTime > '2023-11-14T22:13:20Z'
            @creationTime > 20260301                   # @creationTime > '2026-03-01'
            @creationTime = '2026-03-01'               # @creationTime >= '2026-03-01' and @creationTime < '2026-03-02'
            data/due > '2026-01-01T00:00:00Z'          # dateTime(data/due) > dateTime('2026-01-01T00:00:00Z')
            data/due < 2027-01-01                      # dateTime(data/due) < dateTime('2027-01-01')
            data/dates[. < '2027-01-01']               # dateTime(.) < dateTime('2027-01-01')
            cloudEvent/@time > '2026-01-01'            # dateTime(cloudEvent/@time) > dateTime('2026-01-01')
            dateTime(data/due) > dateTime('2026-01')   # dateTime('2026-01-01')
            """)
    void aTermThatIsUnlikelyToMatchDrawsAWarning(String mistake, String meant) {
        assertThat(Selector.parse(mistake).checked().warnings())
                .singleElement()
                .asString()
                .contains("write " + meant);
        assertThat(Selector.parse(meant).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            @severity > 30 || @priority > 1            # @severity > 30 or @priority > 1
            @severity <> 30                            # @severity != 30
            @severity ge 30 && !data/ok                # @severity >= 30 and not(data/ok)
            @severity > 10 and < 30                    # @severity > 10 and @severity < 30
            @extensionName IN ('DiskFull', 'DiskOk')   # @extensionName = 'DiskFull' or @extensionName = 'DiskOk'
            @extensionName = ('A', 'B')                # @extensionName = 'A' or @extensionName = 'B'
            @extensionName = 'A' | 'B'                 # @extensionName = 'A' or @extensionName = 'B'
            ['A', 'B'].includes(@extensionName)        # @extensionName = 'A' or @extensionName = 'B'
            severity > 3 AND data.n NOT IN (1, 2)      # @severity > 3 and not(data/n = 1 or data/n = 2)
            data/quotas[user in ('a', 'b')]            # data/quotas[(user = 'a' or user = 'b')]
            'eu' in data.tags                          # data/tags = 'eu'
            @extensionName LIKE 'Disk%'                # starts-with(@extensionName, 'Disk')
            msg NOT LIKE '%full'                       # not(ends-with(@msg, 'full'))
            msg ILIKE '%Full%'                         # contains(lower-case(@msg), 'full')
            severity BETWEEN 10 AND 30                 # @severity >= 10 and @severity <= 30
            data/mount IS NULL                         # not(data/mount != '')
            mount is not null                          # data/mount != ''
            NOT @severity > 30                         # not(@severity > 30)
            @msg = 'it''s || so'                       # @msg = "it's || so"
            UPPER(msg) = 'FULL'                        # lower-case(@msg) = 'full'
            @msg contains 'full'                       # contains(@msg, 'full')
            @msg.contains('full')                      # contains(@msg, 'full')
            msg.toLowerCase().startsWith('disk')       # starts-with(lower-case(@msg), 'disk')
            event.data.ok === true                     # data/ok = 'true'
            $.data.order.id == 7                       # data/order/id = 7
            $.data.quotas[?(@.used > 90)]              # data/quotas[used > 90]
            data.quotas[0].user = 'db'                 # data/quotas[1]/user = 'db'
            @data.mount = '/var'                       # data/mount = '/var'
            data/2fa = 'on'                            # data/*[name() = '2fa'] = 'on'
            exists(data/a)                             # boolean(data/a)
            matches(@msg, '^disk')                     # starts-with(@msg, 'disk')
            data/due > xs:dateTime('2026-01-01')       # data/due > dateTime('2026-01-01')
            @creationTime > 2026-01-01T00:00:00Z       # @creationTime > '2026-01-01T00:00:00Z'
            data/size > 1e3                            # data/size > 1000
            sourceComponentId/@location == web1        # sourceComponentId/@location = 'web1'
            extendedDataElements[@name = attempts]     # extendedDataElements[@name = 'attempts']
            """)
    void theSyntaxOfAnotherLanguageIsRefusedWithTheWorkingSpelling(String mistake, String meant) {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(() -> Selector.parse(mistake))
                .withMessageEndingWith(" Write " + meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            @creationTime > now() - 3600       # olderThan=PT1H
            @creationTime > current-dateTime() # has no clock
            @type = 'DiskFull'                 # did you mean '@extensionName'?
            @mount = '/var'                    # 'data/mount'
            matches(@msg, 'a[0-9]+')           # no regular expressions
            """)
    void whatHasNoSpellingIsRefusedWithAWayForward(String mistake, String advice) {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(() -> Selector.parse(mistake))
                .withMessageContaining(advice)
                .withMessageNotContaining("nearest");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            true()
            false()
            1 = 1
            1 = 0
            1
            1 and @severity > 3
            'a' = 'a'
            'prod' != 'test'
            CommonBaseEvent
            data/mount
            ticket
            @severity > 30 or ticket
            not(data/mount) and not(ticket)
            sale[@till = 4]/total > 9
            child::mount = '/var' and ./total > 1 and data/child::order.id = 7
            data/a[. = /data/b or . = /@msg]
            //mount = '/var'
            @severity = '50' or @severity >= 70 or @priority > 90
            @severity < 10 or @severity > 30
            @severity < 30 or @severity >= 30
            @severity >= 30 and @severity <= 30
            @severity != 10 and @severity != 20
            data/tags = 'prod' and data/tags = 'eu'
            data/quotas[used > limit and user = owner]
            data/tags[1] = 'prod' and data/tags[last()] = 'eu' and data/tags[position() < 3]
            data/items[*]/id = 3
            (@severity > 1) = (@priority > 1)
            (@severity > 1) + (@priority > 1) >= 1
            contains(@msg, 'a') = false()
            contains(' A B ', concat(' ', @extensionName, ' '))
            contains(@msg, data/mount) and contains(@msg, '100%')
            data/scope = '*' or data/host = '*.example.com'
            data/day = '2026-03-01' and data/n > 2026 - 10
            data/due > @creationTime and @creationTime > '2026-03-01'
            dateTime(data/due) > '2026-01-01' and data/due < dateTime('2027-01-01')
            extendedDataElements[@name = 'since' and @values > '2026-01-01']/values[. < '2027-01-01']
            situation/situationType/@type = 'ReportSituation'
            """)
    void whatIsDeliberateOrCorrectStaysSilent(String selector) {
        assertThat(Selector.parse(selector).checked().warnings()).isEmpty();
    }

    @Test
    void theLengthOfAnArrayIsItsCount() {
        assertThat(Selector.parse("data.tags.length > 1").warnings())
                .singleElement()
                .asString()
                .endsWith("write count(data/tags)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            dateTime(data/due) = '2026-03-01T11:00:00+01:00'    # true
            dateTime(data/dates) > '2026-06-01'                 # false
            data/dates > dateTime('2026-06-01')                 # true
            data/dates[dateTime(.) > '2026-06-01']              # true
            dateTime(data/due) != dateTime(data/word)           # false
            dateTime(data/nosuch) != '2026-01-01'               # false
            dateTime(data/due) and not(dateTime(data/word))     # true
            string(dateTime('2026-03-01')) = '2026-03-01T00:00:00Z' # true
            starts-with(lower-case(data/word), lower-case('ΟΣ')) # true
            """)
    void theAdvisedFunctionsWork(String selector, boolean matches) {
        CommonBaseEvent event = CommonBaseEvent.fromJson("""
                {"data": {"due": "2026-03-01T10:00:00Z", "dates": ["2026-01-01", "2027-01-01"], "word": "ΟΣΟ"}}""");
        assertThat(Selector.parse(selector).checked().matches(event)).isEqualTo(matches);
    }

    @Test
    void aStoredMistakeKeepsItsMeaning() {
        CommonBaseEvent other =
                CommonBaseEvent.builder().extensionName("DiskFull").build();
        assertThat(Selector.parse("@extensionName = 'Debug' or 'Trace'").matches(other))
                .isTrue();
    }

    @Test
    void checkingNeverFailsAndAdviceIsOneLine() {
        List<String> words = List.of(
                ("@severity @creationTime data data/a a.b . .. true null mount 'x' '' '1' '2026-01' 'a\nb' '@' '@a.' 'A*' \"'\" "
                                + "0 1 2026-01-01 9999-99 1e3 1.2.3e4 = = != < > or and ( ) [ ] [ ] / | - * , not( dateTime( lower-case( contains( "
                                + "in like || ! $. ' .length .includes( between is")
                        .split(" "));
        Random random = new Random(11);
        RandomSelectors source = new RandomSelectors(11, true);
        int rounds = Integer.getInteger("selector.rounds", 1) * 3_000;
        for (int i = 0; i < rounds; i++) {
            StringBuilder text = new StringBuilder(i % 3 == 0 ? source.indexable(2) : "");
            for (int n = i % 3 == 0 ? 0 : 1 + random.nextInt(6); n > 0; n--) {
                text.append(words.get(random.nextInt(words.size()))).append(random.nextBoolean() ? " " : "");
            }
            try {
                assertThat(Selector.parse(text.toString()).warnings())
                        .allMatch(warning -> warning.matches("\\P{Cntrl}+"));
            } catch (BelfryException e) {
                assertThat(e.getMessage()).matches("Invalid selector at column \\P{Cntrl}+");
            }
        }
    }
}
