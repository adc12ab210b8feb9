// A list of rows of texts that can grow and shrink, such as headers or arguments.
import {button} from './actions.js';
import {h} from './dom.js';
import {input} from './fields.js';
import {icon} from './icons.js';

export function rowsField({label, columns, noun, rows: given = [], onChange}) {
  const rows = new Set(given);
  const changed = () => onChange([...rows]);

  function line(row) {
    const element = h('div.joined',
      columns.map((name, index) => input({
        'aria-label': name,
        placeholder: name,
        value: row[index],
        oninput({target}) {
          row[index] = target.value;
          changed();
        },
      })),
      button(icon('close'), () => {
        rows.delete(row);
        element.remove();
        add.focus();
        changed();
      }, {'aria-label': `Remove this ${noun}`}));
    return element;
  }

  const add = button([icon('add'), `Add ${noun}`], () => {
    const row = columns.map(() => '');
    rows.add(row);
    add.before(line(row));
    add.previousSibling.firstChild.focus();
    changed();
  }, {look: 'small'});

  return h('div.field', {role: 'group', 'aria-label': label}, h('span.label', label), given.map(line), add);
}
