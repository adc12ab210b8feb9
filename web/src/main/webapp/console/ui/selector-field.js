// A field for a selector. The server checks it during typing, and the place of an error or warning is marked in the text.
import {api} from '../core/api.js';
import {whenTypingPauses} from '../core/timing.js';
import {fill, h} from './dom.js';
import {field, textarea} from './fields.js';

const ANY_EVENT = {msg: 'any'};

/**
 * `onInput` hears of every change, and `onValid` of each that the server accepts. A stored `value` comes with its
 * `warnings`, and may be saved unchanged even if the server would refuse it as a new one.
 */
export function selectorField({value, warnings, hint, signal, onInput, onValid}) {
  // The copy lies behind the text area. It carries the mark, and gives both their height.
  const copy = h('div.copy', {'aria-hidden': 'true'});
  const message = h('span', {role: 'status'});
  const control = textarea({rows: 1, value, placeholder: 'Such as @severity >= 50', oninput, onkeydown});
  const stored = control.value;

  const check = whenTypingPauses(signal, async current => {
    try {
      const verdict = await api.post('selectors/explain', {selector: control.value, event: ANY_EVENT}, current);
      show(null, verdict.warnings);
      onValid?.(control.value);
    } catch (error) {
      if (!current.aborted) {
        show(warnings && control.value === stored ? null : error.message, warnings);
      }
    }
  });

  function show(problem, doubts = []) {
    const remarks = problem ? [problem] : doubts;
    const column = /at column (\d+)/.exec(remarks[0])?.[1];
    control.ariaInvalid = problem ? 'true' : null;
    message.className = problem ? 'error' : remarks.length ? 'warning' : '';
    copy.classList.toggle('warn', !problem);
    fill(message, remarks.map(text => text.replace(/^(Invalid s|S)elector at column/, 'Column')).join('\n') || hint);
    fill(copy, column ? marked(control.value, column - 1) : control.value, ' ');
  }

  function oninput() {
    fill(copy, control.value, ' ');
    onInput?.(control.value);
    check();
  }

  function onkeydown(event) {
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      control.form.requestSubmit();
    }
  }

  show(null, warnings);
  if (value) {
    check();
  }
  return field('Selector', control, message, h('div.selector', copy, control));
}

function marked(text, index) {
  const characters = [...text];
  const rest = characters.slice(index).join('');
  const [word] = /^(?:@?[\w.-]+|.|)/u.exec(rest);
  return [characters.slice(0, index).join(''), h('mark', word || ' '), rest.slice(word.length)];
}
