// The newest events that pass a filter, kept current by applying the group's notifications.
import {api, path} from '../core/api.js';
import {count} from '../core/format.js';
import {follow} from '../core/stream.js';
import {fill, h, refill} from '../ui/dom.js';
import {badge, empty, notice} from '../ui/parts.js';
import {table} from '../ui/table.js';
import {EVENT_COLUMNS, eventKey} from './summary.js';

const KEPT = 200;
const PAINT_MILLIS = 150;

export async function liveTail({group, selector}, signal) {
  // The cursor is taken before the query, so that nothing falls between the two.
  const {next: after} = await api.get(path`groups/${group}/notifications`, {selector, after: 'now'}, signal);
  const {items} = await api.get('events', {group, selector, order: 'desc', limit: 50}, signal);
  const events = new Map(items.reverse().map(event => [eventKey(event), event]));
  const rows = table({
    key: eventKey,
    columns: Object.values(EVENT_COLUMNS),
    whenEmpty: () => empty('Waiting for events', 'Those that match appear here as they are published.'),
  });
  const state = h('span', {role: 'status'});
  const tally = h('span.hint');
  const head = h('div.tail-head', state, tally);
  let received = 0;
  let painting = null;

  function paint() {
    painting = null;
    rows.show([...events.values()].reverse());
    refill(tally, `${count(received, 'change')} so far. The newest ${KEPT} events stay in view.`);
  }

  function onNotification({type, globalInstanceId, event}) {
    received++;
    if (type === 'REMOVE') {
      events.delete(globalInstanceId);
    } else {
      events.set(globalInstanceId, event);
    }
    if (events.size > KEPT) {
      events.delete(events.keys().next().value);
    }
    painting ??= setTimeout(paint, PAINT_MILLIS);
  }

  function onConnected(connected) {
    refill(state, connected ? badge('ok', 'Live') : badge('warn', 'Reconnecting'));
  }

  refill(state, badge('plain', 'Connecting'));
  paint();
  follow({group, selector, after, signal, onNotification, onConnected})
    .catch(error => fill(head, notice('fail', h('strong', 'The tail has stopped. '), error.message)));
  return h('div.tail', head, rows.element);
}
