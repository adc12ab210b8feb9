// The rules of a definition, each for one path.
import {button} from '../ui/actions.js';
import {h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {icon} from '../ui/icons.js';

const TYPES = [['', 'Any'], 'string', 'integer', 'number', 'boolean', 'dateTime', 'object'];
const LIMITS = ['min', 'max'];
const JSON_NUMBER = '-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+\\-]?\\d+)?';

/** Limits may have more digits than a JavaScript number holds, so they are edited as texts. */
export function parseDefinition(json) {
  return JSON.parse(json, (key, value, parsed) => typeof value === 'number' ? parsed?.source ?? String(value) : value);
}

export function rulesField(stored) {
  const drafts = new Set();

  function block(rule) {
    const draft = new Draft(rule);
    drafts.add(draft);
    const element = h('div.stack.rule',
      h('div.row',
        draft.text('path', 'Path', {required: true, placeholder: 'Such as data/mount'}),
        draft.choice('type', 'Type', TYPES)),
      h('div.row',
        draft.text('min', 'Least', {pattern: JSON_NUMBER, title: 'A number'}),
        draft.text('max', 'Greatest', {pattern: JSON_NUMBER, title: 'A number'}),
        draft.lines('permitted', 'Permitted values', {
          rows: Math.min(rule.permitted?.length || 1, 4),
          placeholder: 'One on each line',
          read: values => values.join('\n'),
          write: text => text.split('\n').filter(Boolean),
        })),
      h('div.checks', draft.flag('required', 'Required'), draft.flag('array', 'An array'), button('Remove rule', () => {
        drafts.delete(draft);
        element.remove();
        add.focus();
      }, {look: 'small'})));
    return element;
  }

  const add = button([icon('add'), 'Add rule'], () => {
    add.before(block({}));
    add.previousSibling.querySelector('input').focus();
  }, {look: 'small'});

  return {
    element: h('div.field', {role: 'group', 'aria-label': 'Rules'},
      h('span.label', 'Rules'), Object.entries(stored).map(([path, rule]) => block({path, ...rule})), add),

    value() {
      const entries = [...drafts].map(({value: {path, ...rule}}) => [path, withNumbers(rule)]);
      const repeated = entries.find(([path], index) => entries.findIndex(([other]) => other === path) < index);
      if (repeated) {
        throw new Error(`There are two rules for ${repeated[0]}. Make them one.`);
      }
      return Object.fromEntries(entries);
    },
  };
}

function withNumbers(rule) {
  const limits = LIMITS.filter(name => rule[name] != null).map(name => [name, (JSON.rawJSON ?? Number)(rule[name])]);
  return {...rule, ...Object.fromEntries(limits)};
}
