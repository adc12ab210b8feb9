// One event: its trace, its history and what it holds.
import {go} from '../core/address.js';
import {api, nullIfMissing, path, request} from '../core/api.js';
import {indentJson} from '../core/format.js';
import {session} from '../core/session.js';
import {superseding} from '../core/timing.js';
import {button, toast} from '../ui/actions.js';
import {confirmDialog} from '../ui/dialog.js';
import {fill, h} from '../ui/dom.js';
import {segments} from '../ui/fields.js';
import {card, codeBlock, facts, notice, page, time} from '../ui/parts.js';
import {historyCard} from './history.js';
import {eventTitle, severity, source} from './summary.js';
import {traceCards} from './trace.js';

const FORMATS = [
  ['application/json', 'JSON'],
  ['application/xml', 'XML'],
  ['application/cloudevents+json', 'CloudEvent'],
];

export async function eventScreen({name: id, query, signal}) {
  const route = path`events/${id}`;
  const [json, trace] = await Promise.all([
    request(route, {signal}).then(response => response.text(), nullIfMissing),
    traceCards(id, query.get('subscription'), signal),
  ]);
  const columns = (...cards) => h('div.columns', h('div.stack', trace), h('div.stack', cards));
  if (!json) {
    const removed = notice('warn', 'This event has been removed. Its trace lasts as long as the journal does.');
    const last = h('div.slot');
    const showLast = state => fill(last,
      state && card({title: 'Last content'}, codeBlock(JSON.stringify(state, null, 2))));
    return page({title: id, parent: ['events']}, removed, columns(historyCard(id, signal, showLast), last));
  }
  const event = JSON.parse(json);
  const actions = session.may('updater') && button('Remove', () => remove(route), {look: 'risky'});
  return page({title: eventTitle(event), beside: severity(event), lead: event.msg, parent: ['events'], actions},
    card({}, facts(
      ['Created', time(event.creationTime)],
      ['Source', source(event)],
      ['Revision', event.revision],
      ['Ordering key', event.orderingKey],
      ['Id', h('code', id)])),
    columns(historyCard(id, signal), content(route, json, signal)));
}

function content(route, json, signal) {
  const text = codeBlock(indentJson(json));
  const nextFormat = superseding(signal);

  async function show(accept) {
    const current = nextFormat();
    try {
      const body = await (await request(route, {accept, signal: current})).text();
      fill(text, accept.endsWith('json') ? indentJson(body) : body);
    } catch (error) {
      if (!current.aborted) {
        fill(text, error.message);
      }
    }
  }

  return card({title: 'Content', aside: segments('Format', FORMATS, FORMATS[0][0], show)}, text);
}

function remove(route) {
  confirmDialog({
    title: 'Remove this event?',
    consequence: 'Its subscribers are sent a REMOVE. This cannot be undone.',
    submit: 'Remove event',
    async action() {
      await api.delete(route);
      toast('The event is removed.');
      go('events');
    },
  });
}
