// Reads one of the API's lists a page at a time.
import {LARGEST_PAGE, api} from '../core/api.js';
import {superseding} from '../core/timing.js';

/** `show` is given all the items that have been read, and whether the list has more. */
export function pages({route, signal, size}, show) {
  const nextQuery = superseding(signal);
  let current, query, next;
  let items = [];

  async function read(before, paging) {
    const shown = items;
    const page = await api.get(route, {...query, ...paging}, current);
    // A refresh that the user has overtaken by paging would take rows away again.
    if (paging.after || shown.length >= items.length) {
      items = [...before, ...page.items];
      next = page.next;
      show(items, Boolean(next));
    }
  }

  return {
    /** Reads the first page for these parameters. */
    load(parameters) {
      current = nextQuery();
      query = parameters;
      return read([], {limit: size});
    },

    loadMore: () => read(items, {limit: size, after: next}),

    /** Reads again what has been read, unless that is more than one request gives. */
    async refresh() {
      if (items.length <= LARGEST_PAGE) {
        await read([], {limit: Math.max(size, items.length)});
      }
    },
  };
}
