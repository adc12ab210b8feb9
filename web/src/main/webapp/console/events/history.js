// An event's changes, newest first, each with the values that differ from the state before.
import {path, request} from '../core/api.js';
import {count, number, parseExactly} from '../core/format.js';
import {fill, h} from '../ui/dom.js';
import {card, foldedItems, notice, time} from '../ui/parts.js';

const VERBS = {CREATE: 'Published', UPDATE: 'Updated', REMOVE: 'Removed'};
const CHANGES_SHOWN = 5;
const CHANGES_KEPT = 100;
const FIELDS_SHOWN = 20;
const LONGEST_VALUE = 300;

/** A long history takes many requests, so the card is filled later. `onLastState` is given the latest content. */
export function historyCard(id, signal, onLastState) {
  const body = h('div', h('p.empty', 'Reading…'));
  read(id, signal).then(({changes, total}) => {
    fill(body, listed(changes, total));
    onLastState?.(changes.findLast(change => change.event)?.event);
  }, error => fill(body, h('div.padded', notice('fail', error.message))));
  return card({title: 'History'}, body);
}

/** Gives the latest changes, oldest first, with one more to compare the first with. */
async function read(id, signal) {
  let changes = [];
  let total = 0;
  let after = null;
  do {
    const response = await request(path`events/${id}/history`, {query: {after}, signal});
    const {items, next} = parseExactly(await response.text());
    changes = [...changes, ...items].slice(-CHANGES_KEPT - 1);
    total += items.length;
    after = next;
  } while (after);
  return {changes, total};
}

function listed(changes, total) {
  if (!total) {
    return h('p.empty', 'Its last change is older than the journal that is kept.');
  }
  const items = changes.map((change, index) => item(change, changes[index - 1])).reverse().slice(0, CHANGES_KEPT);
  const earlier = items.splice(CHANGES_SHOWN);
  const outOf = total > CHANGES_KEPT ? `, of ${number(total)} in all` : '';
  return [h('ul.items', items), foldedItems(count(earlier.length, 'earlier change') + outOf, earlier)];
}

function item({type, revision, time: instant, event}, before) {
  const digits = JSON.stringify(revision);
  return h('li',
    h('span.verdict.plain', {title: `Revision ${digits}`}, digits),
    h('div',
      h('div', h('span.first', VERBS[type]), ' ', h('span.hint', time(instant))),
      type === 'UPDATE' && (before?.event
        ? differences(before.event, event)
        : h('div.hint', 'The state before is older than the journal that is kept.'))));
}

function differences(before, after) {
  const [old, fresh] = [before, after].map(({revision, ...event}) => new Map(leaves(event, [])));
  const paths = [...new Set([...fresh.keys(), ...old.keys()])].filter(key => old.get(key) !== fresh.get(key));
  return [
    h('dl.changes', paths.slice(0, FIELDS_SHOWN).map(key => [
      h('dt', JSON.parse(key).join('/')),
      h('dd',
        old.has(key) && h('del', shortened(old.get(key))),
        old.has(key) && fresh.has(key) && ' → ',
        fresh.has(key) && h('ins', shortened(fresh.get(key)))),
    ])),
    paths.length > FIELDS_SHOWN && h('div.hint', `and ${count(paths.length - FIELDS_SHOWN, 'more field')}`),
  ];
}

/** Pairs of a path and a value, both as JSON text. Positions in an array count from 1, as in a selector. */
function leaves(value, names) {
  const members = value && typeof value === 'object' && !JSON.isRawJSON?.(value) ? Object.entries(value) : [];
  return members.length
    ? members.flatMap(([name, member], index) => leaves(member, [...names, Array.isArray(value) ? index + 1 : name]))
    : [[JSON.stringify(names), JSON.stringify(value)]];
}

function shortened(text) {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
