// A table over one of the API's lists, with a button for the next page.
import {button} from './actions.js';
import {h} from './dom.js';
import {pages} from './pages.js';
import {table} from './table.js';

export function pagedTable({route, signal, ...options}) {
  const rows = table(options);
  const {load, loadMore} = pages({route, signal, size: 50}, (items, hasMore) => {
    more.hidden = !hasMore;
    rows.show(items);
  });
  const more = h('div.more', {hidden: true}, button('Show more', loadMore));
  return {element: h('div', rows.element, more), load};
}
