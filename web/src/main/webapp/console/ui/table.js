// A table that is updated in place. At phone width each row becomes a block of labelled values.
import {fill, h, refill} from './dom.js';

/**
 * A column is {title, cell(item), look}. The look is any of 'main' (takes the spare width, and leads the block on a
 * phone), 'bare' (needs no label on a phone), 'wide', 'clipped', 'muted', 'number' and 'end'. `whenEmpty` gives what to
 * show in place of no rows. `heading` gives what a column's header holds, if that is more than its title.
 */
export function table({columns, key, whenEmpty, heading = column => column.title}) {
  const body = h('tbody');
  const head = h('tr', columns.map(column => h('th', {class: column.look}, heading(column))));
  const grid = h('table', h('thead', head), body);
  const element = h('div.table');
  let rows = new Map();

  function row(item) {
    const tr = rows.get(key(item))
      ?? h('tr', columns.map(({title, look}) => h('td', {class: look, 'data-title': title.textContent ?? title})));
    columns.forEach((column, index) => refill(tr.cells[index], column.cell(item)));
    return tr;
  }

  function show(items) {
    const hadRows = rows.size > 0;
    const fresh = new Map(items.map(item => [key(item), row(item)]));
    rows.forEach((tr, id) => fresh.has(id) || tr.remove());
    rows = fresh;
    // A row that is in its place is not moved, since moving would take the focus from it.
    [...rows.values()].forEach((tr, index) => {
      if (body.rows[index] !== tr) {
        body.insertBefore(tr, body.rows[index] ?? null);
      }
    });
    if (rows.size && !hadRows) {
      fill(element, grid);
    } else if (!rows.size) {
      showEmpty();
    }
  }

  function showEmpty() {
    const advice = whenEmpty?.() ?? h('p.empty', 'Nothing yet.');
    if (element.firstChild?.textContent !== advice.textContent) {
      fill(element, advice);
    }
  }

  return {element, show, headers: [...head.cells]};
}

/** A last column of buttons. */
export function actionsColumn(cell) {
  return {title: h('span.unseen', 'Actions'), look: 'bare end', cell};
}
