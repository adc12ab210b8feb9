// Buttons and forms that call the server: they run once at a time, and say how it went.
import {fill, h} from './dom.js';
import {notice} from './parts.js';
import {markSaved} from './unsaved.js';

/** What a form's action gives when it has only asked a question so far. */
export const NOT_SAVED = Symbol('not saved');

export function toast(text, tone = 'plain') {
  const element = h(`div.toast.${tone}`, text);
  fill(document.getElementById('toasts'), element);
  setTimeout(() => element.remove(), tone === 'fail' ? 10_000 : 4000);
}

/** Shows why work that nothing waits for has failed. */
export function toastFailure(error) {
  if (error.name !== 'AbortError') {
    toast(error.message, 'fail');
  }
}

export function button(label, action, {look = 'plain', ...attributes} = {}) {
  const onclick = () => whileBusy(element, action, toastFailure);
  const element = h(`button.button.${look}`, {type: 'button', onclick, ...attributes}, label);
  return element;
}

export function copyButton(text) {
  return navigator.clipboard && button('Copy', async () => {
    await navigator.clipboard.writeText(text);
    toast('Copied.');
  });
}

export function download(blob, fileName) {
  const href = URL.createObjectURL(blob);
  h('a', {href, download: fileName}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A form whose refusal is shown above its buttons. `others` are buttons to follow the one that submits. */
export function form({submit, look = 'primary', action, others}, ...fields) {
  const refusal = h('div.slot');
  const submitter = h(`button.button.${look}`, submit);
  const onsubmit = event => {
    event.preventDefault();
    fill(refusal);
    whileBusy(submitter, save, error => fill(refusal, notice('fail', error.message)));
  };
  const element = h('form.stack', {onsubmit}, fields, refusal, h('div.actions', submitter, others));

  async function save() {
    if (await action() !== NOT_SAVED) {
      markSaved(element);
    }
  }

  markSaved(element);
  return element;
}

// A disabled button would lose the keyboard's focus, so a busy one is only marked.
async function whileBusy(element, action, onError) {
  if (element.ariaDisabled) {
    return;
  }
  element.ariaDisabled = 'true';
  try {
    await action();
  } catch (error) {
    if (error.name !== 'AbortError') {
      onError(error);
    }
  } finally {
    element.ariaDisabled = null;
  }
}
