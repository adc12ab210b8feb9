// Turns what the search form holds into one selector.

const TEXTS = '(@extensionName | @msg | @globalInstanceId | sourceComponentId/@* | .//text())';
const NOT_OWN = 'not(starts-with(@extensionName, \'belfry.\'))';

/** The ranges that end now, with their lengths in minutes. */
export const RANGES = new Map([['15 min', 15], ['1 h', 60], ['24 h', 24 * 60], ['7 d', 7 * 24 * 60]]);

/** The times are tests of @creationTime, so that a range uses the index even when words do not. */
export function selectorOf({q = '', selector = '', last, from, to, own}) {
  const since = RANGES.has(last) ? new Date(Date.now() - RANGES.get(last) * 60_000).toJSON() : from;
  const asksForOwn = own || `${q} ${selector}`.includes('belfry.');
  return [
    selector.trim() && `(${selector})`,
    since && `@creationTime >= ${literal(since)}`,
    to && `@creationTime < ${literal(to)}`,
    !asksForOwn && NOT_OWN,
    ...q.split(/\s+/).filter(Boolean).map(word => `${TEXTS}[contains(lower-case(.), lower-case(${literal(word)}))]`),
  ].filter(Boolean).join(' and ');
}

/** XPath has no escapes, so a text with an apostrophe is joined from parts. */
function literal(text) {
  return text.includes('\'') ? `concat('${text.replaceAll('\'', '\', "\'", \'')}')` : `'${text}'`;
}
