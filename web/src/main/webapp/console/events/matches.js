// A preview of the stored events that a selector matches.
import {address} from '../core/address.js';
import {api} from '../core/api.js';
import {count} from '../core/format.js';
import {fill, h} from '../ui/dom.js';
import {card, empty} from '../ui/parts.js';
import {table} from '../ui/table.js';
import {EVENT_COLUMNS, eventKey} from './summary.js';

/** `onEvents` hears of the events that are shown, newest first. */
export function matchesPreview(limit, signal, onEvents) {
  const total = h('span.hint', {role: 'status'});
  const rows = table({
    key: eventKey,
    columns: [EVENT_COLUMNS.event, EVENT_COLUMNS.severity],
    whenEmpty: () => empty('No stored event matches', 'That is fine if the events are yet to come.'),
  });
  let wanted;
  let reading = Promise.resolve();

  async function read(filter) {
    const {items, next} = await api.get('events', {...filter, order: 'desc', limit}, signal);
    rows.show(items);
    onEvents?.(items);
    fill(total, 'Counting…');
    if (filter === wanted) {
      const matching = next ? (await api.get('queries/count', filter, signal)).count : items.length;
      fill(total, h('a', {href: address(['events'], {...filter, own: 'on'})}, count(matching, 'event')));
    }
  }

  return {
    element: card({title: 'Matching events', aside: total}, rows.element),

    /** A query may read every event, and the server finishes it even if no one listens. So they take turns. */
    show(filter) {
      wanted = filter;
      reading = reading.then(() => filter === wanted && read(filter)).catch(error => fill(total, error.message));
    },
  };
}
