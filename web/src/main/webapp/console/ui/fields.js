// Labelled form controls.
import {h, uniqueId} from './dom.js';

const VERBATIM = {spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off'};

/** `shown` is what to lay out, where that is more than the control. */
export function field(label, control, hint, shown = control) {
  control.id = uniqueId();
  if (hint) {
    control.setAttribute('aria-describedby', `${control.id}-hint`);
  }
  return h('div.field',
    h('label', {for: control.id}, label),
    shown,
    hint && h('div.hint', {id: `${control.id}-hint`}, hint));
}

export function input(attributes) {
  return h('input', {...VERBATIM, ...attributes});
}

export function textarea(attributes) {
  return h('textarea', {...VERBATIM, ...attributes});
}

/** Choices are values, or pairs of a value and its label. */
export function select(choices, attributes = {}) {
  const pairs = choices.map(choice => Array.isArray(choice) ? choice : [choice, choice]);
  return h('select', attributes, pairs.map(([value, label]) => h('option', {value}, label)));
}

export function checkbox(label, hint, attributes) {
  return h('label.check',
    h('input', {type: 'checkbox', ...attributes}),
    h('span', label, hint && h('span.hint', hint)));
}

/** One choice of a few, side by side: radio buttons, which the arrow keys move between. */
export function segments(label, pairs, chosen, onChoice) {
  const name = uniqueId();
  return h('div.segments', {role: 'radiogroup', 'aria-label': label}, pairs.map(([value, text]) =>
    h('label', h('input', {type: 'radio', name, checked: value === chosen, onchange: () => onChoice(value)}), text)));
}

/** A box that narrows what is shown as its text is typed. */
export function searchBox(label, value, onText) {
  const oninput = ({target}) => onText(target.value);
  return input({type: 'search', 'aria-label': label, placeholder: label, value, oninput});
}

/** The name of a new group, subscription or schedule. */
export function nameField(oninput, value) {
  const rule = 'Letters, digits, dots, dashes and underscores. It cannot be changed later.';
  const pattern = '[A-Za-z0-9][\\w.\\-]{0,63}';
  return field('Name', input({required: true, pattern, title: rule, value, oninput}), rule);
}

/** Fields that most people can leave alone. */
export function folded(title, open, ...fields) {
  return h('details.folded', {open}, h('summary', title), h('div.stack', fields));
}
