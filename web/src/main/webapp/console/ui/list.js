// A table over items that are all at hand, with a search and a choice of order.
import {rememberAlso} from '../core/address.js';
import {count, number} from '../core/format.js';
import {button} from './actions.js';
import {h, refill} from './dom.js';
import {searchBox, select} from './fields.js';
import {empty} from './parts.js';
import {table} from './table.js';

const ALPHABET = new Intl.Collator('en', {numeric: true});

/**
 * Takes a table's options. `words` gives the texts of an item that a search looks in. A column with `sort` can order
 * the list by the number or text that this gives: numbers from the greatest, and texts from A. `order` is the title of
 * the one to begin with, and `reversed` turns that round. With the address's `query`, the search and the order are kept
 * there. `controls` stand beside the search, and `remark` beneath it.
 */
export function list({
  noun, nouns = `${noun}s`, words, columns, order: usual, reversed: usuallyReversed = false, query, pageSize = 50,
  whenEmpty, controls, remark, ...options
}) {
  const sortable = columns.filter(column => column.sort);
  const titled = title => sortable.find(column => column.title === title);
  let search = query?.get('q') ?? '';
  let order = titled(query?.get('sort')) ?? titled(usual) ?? sortable[0];
  let reversed = query?.has('reversed') || usuallyReversed && !query?.has('sort');
  let limit = pageSize;
  let items = [];

  const rows = table({
    ...options,
    columns,
    heading: column => column.sort ? h('button', {onclick: () => sortBy(column)}, column.title) : column.title,
    whenEmpty: () => items.length ? empty(`No ${noun} matches`, 'Try fewer or other words.') : whenEmpty?.(),
  });
  const tally = h('span.hint', {role: 'status'});
  // A narrow table has no headers to click.
  const chooser = select(sortable.map(({title}) => [title, `By ${title.toLowerCase()}`]),
    {class: 'order', 'aria-label': 'Order', onchange: () => sortBy(titled(chooser.value))});
  const box = searchBox(`Search ${nouns}`, search, searchFor);
  const toolbar = h('div.toolbar', box, controls, chooser, tally);
  const more = h('div.more', button('Show more', () => {
    limit += Math.max(pageSize, 50);
    paint();
  }));

  function searchFor(text) {
    search = text;
    changed();
  }

  function sortBy(column) {
    reversed = column === order && !reversed;
    order = column;
    changed();
  }

  function changed() {
    limit = pageSize;
    if (query) {
      rememberAlso({q: search, sort: order.title, reversed: reversed ? 'on' : null});
    }
    paint();
  }

  function paint() {
    const found = (reversed ? items.toReversed() : items).filter(item => hasWords(words(item), search))
      .sort((a, b) => compareBy(order, a, b) * (reversed ? -1 : 1) || compareBy(sortable[0], a, b));
    const descending = items.length > 0 && (typeof order.sort(items[0]) === 'number') !== reversed;
    rows.show(found.slice(0, limit));
    rows.headers.forEach((header, index) =>
      header.ariaSort = columns[index] === order ? (descending ? 'descending' : 'ascending') : null);
    chooser.value = order.title;
    refill(tally, found.length < items.length && `${number(found.length)} of `, count(items.length, noun, nouns));
    [box, chooser, tally, ...controls ? [] : [toolbar]].forEach(part => part.hidden = !items.length);
    more.hidden = found.length <= limit;
  }

  return {
    element: h('div.list', toolbar, remark, rows.element, more),

    /** Changes the order, as clicks on a header would. */
    orderBy(title, reverse) {
      [order, reversed] = [titled(title), reverse];
      changed();
    },

    show(all) {
      items = all;
      paint();
    },
  };
}

/** Whether each word of the search is in one of the texts, in any case. */
export function hasWords(texts, search) {
  const text = texts.join('\n').toLowerCase();
  return search.toLowerCase().split(/\s+/).every(word => text.includes(word));
}

function compareBy(column, ...items) {
  const [a, b] = items.map(column.sort);
  return typeof a === 'number' ? b - a : ALPHABET.compare(a, b);
}
