// A list with a search and a choice of order, over one of the API's lists that may be too long to read whole.
import {LARGEST_PAGE} from '../core/api.js';
import {number} from '../core/format.js';
import {button} from './actions.js';
import {h, refill} from './dom.js';
import {list} from './list.js';
import {pages} from './pages.js';

/**
 * Takes a list's options. While the API has more items, a line says so. `whichEnd` gives the end that they are read
 * from, 'newest' or 'oldest', and `otherEnd` is a control that changes it.
 */
export function pagedList({route, signal, whichEnd = () => 'newest', otherEnd, ...options}) {
  const extent = h('span');
  const {load, loadMore, refresh} = pages({route, signal, size: 200}, (items, hasMore) => {
    const frozen = items.length > LARGEST_PAGE;
    partial.hidden = !hasMore && !frozen;
    more.hidden = !hasMore;
    refill(extent,
      hasMore && `There are more. Search and order cover only the ${whichEnd()} ${number(items.length)}. `,
      frozen && 'A list this long is not refreshed.');
    // Items with the same time keep this order.
    rows.show(whichEnd() === 'newest' ? items : items.toReversed());
  });
  const more = button('Load more', loadMore, {look: 'small'});
  const partial = h('div.toolbar.partial', {hidden: true}, extent, more, otherEnd);
  const rows = list({...options, remark: partial});
  return {element: rows.element, orderBy: rows.orderBy, load, refresh};
}
