// The fields that choose which notifications a subscription sends, and what they hold.
import {h} from '../ui/dom.js';
import {checkbox, folded} from '../ui/fields.js';
import {rowsField} from '../ui/rows-field.js';

export const NOTIFICATION_TYPES = ['CREATE', 'UPDATE', 'REMOVE'];

export function optionFields(draft) {
  return folded('What is sent', ['types', 'changed', 'previous'].some(key => draft.get(key)),
    types(draft),
    rowsField({
      label: 'Send an UPDATE only if one of these changed',
      columns: ['Path, such as data/status'],
      noun: 'path',
      rows: draft.get('changed')?.map(path => [path]),
      onChange(rows) {
        const paths = rows.flat().map(path => path.trim()).filter(Boolean);
        draft.set('changed', paths.length ? paths : undefined);
      },
    }),
    h('p.hint', 'A consumer that is not sent everything no longer holds exactly what the query returns.'),
    draft.flag('previous', 'Previous state', 'An UPDATE or REMOVE also has the event as it was before.'));
}

function types(draft) {
  const chosen = new Set(draft.get('types') ?? NOTIFICATION_TYPES);

  function choose(type, on) {
    chosen[on ? 'add' : 'delete'](type);
    const everyType = chosen.size === NOTIFICATION_TYPES.length;
    draft.set('types', everyType ? undefined : NOTIFICATION_TYPES.filter(one => chosen.has(one)));
  }

  return h('div.field', {role: 'group', 'aria-label': 'Types'},
    h('span.label', 'Types'),
    h('div.checks', NOTIFICATION_TYPES.map(type =>
      checkbox(type, null, {checked: chosen.has(type), onchange: ({target}) => choose(type, target.checked)}))));
}
