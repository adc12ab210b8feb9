// Finding events by id, words, group, time and selector, as pages or as a live tail.
import {remember} from '../core/address.js';
import {API_URL, api, path} from '../core/api.js';
import {superseding} from '../core/timing.js';
import {button} from '../ui/actions.js';
import {fill, h} from '../ui/dom.js';
import {pagedTable} from '../ui/paged-table.js';
import {card, codeBlock, empty, link, notice, page} from '../ui/parts.js';
import {table} from '../ui/table.js';
import {SAMPLE, publishButton} from './publish.js';
import {searchForm} from './search-form.js';
import {selectorOf} from './search-terms.js';
import {EVENT_COLUMNS, eventKey} from './summary.js';
import {liveTail} from './tail.js';

const ROWS = {key: eventKey, columns: Object.values(EVENT_COLUMNS)};

export async function searchScreen({query, signal}) {
  const groups = (await api.all('groups', {}, signal)).map(({name}) => name);
  const results = h('div');
  const tail = button('Live tail', () => setLive(!live), {look: 'toggle'});
  const form = searchForm({query, groups, signal, onSearch: () => search()}, tail);
  const nextSearch = superseding(signal);
  let live;

  async function search(asWords = false) {
    const current = nextSearch();
    const terms = form.terms();
    remember(['events'], {...terms, live: live ? 'on' : null});
    results.ariaBusy = 'true';
    const found = await find(terms, asWords, current).catch(refused);
    if (!current.aborted) {
      results.ariaBusy = null;
      fill(results, found);
    }
  }

  async function find(terms, asWords, current) {
    const filter = {group: terms.group, selector: selectorOf(terms)};
    if (live) {
      return liveTail(filter, current);
    }
    const exact = terms.q && !asWords && await withId(terms.q, current);
    return exact
      ? [exact, h('div.more', button('Search for it as a word', () => search(true)))]
      : pages(filter, terms, current);
  }

  function setLive(on) {
    live = on;
    tail.ariaPressed = String(on);
    search();
  }

  setLive(query.has('live'));
  return page({title: 'Events', actions: publishButton({stay: () => live})}, form.element, card({}, results));
}

/** An id is looked up by itself, whatever else the form says. The history knows a removed event too. */
async function withId(id, signal) {
  const unknown = error => error.status === 404 || error.status === 400 ? null : Promise.reject(error);
  const event = await api.get(path`events/${id}`, {}, signal).catch(unknown);
  if (event) {
    const rows = table(ROWS);
    rows.show([event]);
    return rows.element;
  }
  return await api.get(path`events/${id}/history`, {}, signal).catch(unknown)
    && empty('The event with this id has been removed', link(['events', id], 'Show its history and trace'));
}

async function pages(filter, {group, own, ...terms}, signal) {
  const narrowed = group !== 'all' || Object.values(terms).some(Boolean);
  const advice = `Loosen the search, or ${own ? 'wait in the live tail' : 'include Belfry’s own events'}.`;
  const whenEmpty = () => narrowed ? empty('No event matches', advice) : noEvents();
  const list = pagedTable({route: 'events', signal, ...ROWS, whenEmpty});
  await list.load({...filter, order: 'desc'});
  return list.element;
}

function refused(error) {
  return error.message.startsWith('Invalid selector')
    ? empty('The selector has an error', 'Mend the marked place and search again.')
    : h('div.padded', notice('fail', error.message));
}

function noEvents() {
  const command = `curl ${API_URL}events \\\n  -H "Authorization: Bearer $BELFRY_TOKEN" \\\n`
    + `  -H 'Content-Type: application/json' \\\n  -d '${JSON.stringify(SAMPLE)}'`;
  return empty('No events yet', 'A program publishes one like this:', codeBlock(command));
}
