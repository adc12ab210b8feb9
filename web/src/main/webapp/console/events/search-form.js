// The form that says which events to find.
import {fromLocalInput, toLocalInput} from '../core/format.js';
import {h} from '../ui/dom.js';
import {checkbox, field, input, select} from '../ui/fields.js';
import {selectorField} from '../ui/selector-field.js';
import {RANGES} from './search-terms.js';

const BETWEEN = 'between';
const TIMES = [['', 'Any time'], ...[...RANGES.keys()].map(range => [range, `Last ${range}`]), [BETWEEN, 'Between…']];
const HINT = [
  'An XPath test, such as ',
  h('code', 'contains(@msg, \'disk\')'),
  ' or ',
  h('code', 'data/total > 100'),
  '.',
];

/** It starts from the address's `query`, and `terms()` gives what it holds under the same names. */
export function searchForm({query, groups, signal, onSearch}, ...buttons) {
  const instant = name => input({type: 'datetime-local', value: query.has(name) ? toLocalInput(query.get(name)) : ''});
  const [from, to] = [instant('from'), instant('to')];
  const words = input({type: 'search', value: query.get('q'), placeholder: 'Such as order-7, or disk full'});
  const group = select(groups, {value: query.get('group') ?? 'all', onchange: onSearch});
  const range = select(TIMES, {value: from.value || to.value ? BETWEEN : query.get('last'), onchange: onRange});
  const between = h('div.row', {hidden: range.value !== BETWEEN}, field('From', from), field('To', to));
  const own = checkbox('Include Belfry’s own events', null, {checked: query.has('own'), onchange: onSearch});
  let selector = query.get('selector') ?? '';

  function onRange() {
    between.hidden = range.value !== BETWEEN;
    onSearch();
  }

  function onsubmit(event) {
    event.preventDefault();
    onSearch();
  }

  return {
    element: h('form.search', {role: 'search', onsubmit},
      field('Id or words', words),
      field('Group', group),
      field('Time', range),
      selectorField({value: selector, hint: HINT, signal, onInput: text => selector = text}),
      between,
      h('div.actions', h('button.button.primary', 'Search'), buttons, own)),

    terms: () => ({
      q: words.value.trim(),
      group: group.value || query.get('group'),
      selector: selector.trim(),
      ...between.hidden ? {last: range.value} : {from: fromLocalInput(from.value), to: fromLocalInput(to.value)},
      own: own.control.checked ? 'on' : null,
    }),
  };
}
