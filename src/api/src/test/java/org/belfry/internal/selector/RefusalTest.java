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
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            CommonBaseEvent[@severity > 30        # 31 # expected ']'
            @msg = 'a                             #  8 # no closing quote
            @msg = '😀' AND @severity             # 12 # write 'and'
            @msg == 'a'                           #  7 # write '=' once
            @msg = ‘a’                            #  8 # curly quote
            @severity &gt; 3                      # 11 # without XML escapes
            @severity > $limit                    # 13 # no variables
            @severity > 1e3                       # 14 # found 'e3'
            data/                                 #  6 # expected a name
            contains(@msg)                        #  1 # takes 2 arguments, not 1
            count('a')                            #  7 # needs a path
            @msg = 'a' | 'b'                      #  8 # unlike 'or'
            startswith(@msg, 'a')                 #  1 # 'starts-with'
            childs::data                          #  1 # 'child'
            data/count()                          #  6 # a function cannot be a step
            document('events.xml')                #  1 # no function 'document'
            system-property('user.name')          #  1 # no function 'system-property'
            java:java.lang.Math.abs(1)            #  1 # no extension functions
            cbe:CommonBaseEvent                   #  1 # leave out the prefix 'cbe:'
            CommonBaseEvent[@serverity > 30]      # 17 # '@severity'
            CommonBaseEvent[/severity > 30]       # 18 # '@severity'
            @message = 'a'                        #  1 # '@msg'
            msg = 'a'                             #  1 # '@msg'
            @data                                 #  1 # 'data'
            commonbaseevent[@severity > 30]       #  1 # 'CommonBaseEvent'
            /CommonBaseEvents/CommonBaseEvent     #  2 # 'CommonBaseEvent'
            sourceComponentID/@location           #  1 # 'sourceComponentId'
            sourceComponentId/location            # 19 # '@location'
            sourceComponentId[@locaton = 'a']     # 19 # '@location'
            situation/@reportCategory             # 11 # 'situationType/@reportCategory'
            situation/reportCategory              # 11 # 'situationType/@reportCategory'
            extendedDataElement[@name = 'a']      #  1 # 'extendedDataElements'
            extendedDataElements/children/value   # 31 # 'values'
            sourceComponentId/../@serverity       # 22 # '@severity'
            (data | situation)/@categryName       # 20 # '@categoryName'
            cloudEvent/subject                    # 12 # '@subject'
            @msg/a                                #  6 # has no child 'a'
            """)
    void namesTheColumnAndTheCause(String selector, int column, String cause) {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(() -> Selector.parse(selector))
                .withMessageContaining("column " + column + ":")
                .withMessageContaining(cause)
                .extracting(BelfryException::getReason)
                .isEqualTo(BelfryException.Reason.INVALID);
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = {" \n", "@msg = 'a\0'", "@msg = '\uD800'", "@msg 'one\ntwo'", "count('one\ntwo')"})
    void refusesInOneLine(String selector) {
        assertThatExceptionOfType(BelfryException.class)
                .isThrownBy(() -> Selector.parse(selector))
                .withMessageMatching("\\P{Cntrl}+");
    }

    @Test
    void aDamagedSelectorIsRefusedOrRuns() {
        Random random = new Random(3);
        RandomSelectors source = new RandomSelectors(3, true);
        List<CommonBaseEvent> events = RandomTestEvents.of(3, 20);
        int ran = 0;
        for (int i = 0; i < 10_000; i++) {
            StringBuilder text = new StringBuilder(source.any(2) + " or " + source.indexable(2));
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), String.valueOf("/[]()@*.:|,-' 1a".charAt(random.nextInt(16))));
            Selector selector;
            try {
                selector = Selector.parse(text.toString());
            } catch (BelfryException e) {
                assertThat(e.getMessage()).startsWith("Invalid selector at column ");
                continue;
            }
            assertThat(selector.warnings()).allMatch(warning -> warning.matches("Selector at column \\P{Cntrl}+"));
            CommonBaseEvent event = events.get(ran++ % events.size());
            assertThat(selector.explain(event).matches()).as("%s", text).isEqualTo(selector.matches(event));
        }
        assertThat(ran).isGreaterThan(500);
    }
}
