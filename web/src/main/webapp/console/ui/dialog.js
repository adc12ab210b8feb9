// Modal dialogs.
import {go} from '../core/address.js';
import {api} from '../core/api.js';
import {button, form, toast} from './actions.js';
import {h, uniqueId} from './dom.js';
import {dropEdits, hasEdits} from './unsaved.js';

/** Opens a dialog inside the screen, so that it goes when the screen does. `content` is given a way to close it. */
export function dialog(title, content) {
  const id = uniqueId();
  const element = h('dialog', {'aria-labelledby': id, onclose, oncancel},
    h('h2', {id}, title),
    content(() => element.close()));

  function oncancel(event) {
    if (hasEdits(element)) {
      event.preventDefault();
      confirmDiscard(() => element.close(), element);
    }
  }

  function onclose() {
    element.remove();
    // The browser gives the focus back to where it came from, but that may be gone by now.
    if (document.activeElement === document.body) {
      document.querySelector('h1')?.focus({preventScroll: true});
    }
  }

  document.querySelector('main').append(element);
  element.showModal();
}

/** A form in a dialog, which closes once its action has succeeded. */
export function formDialog({title, action, ...options}, ...fields) {
  dialog(title, close => form({
    ...options,
    action: () => action().then(close),
    others: button('Cancel', close, {autofocus: options.look === 'danger'}),
  }, fields));
}

/** Asks before something that cannot be undone. */
export function confirmDialog({title, consequence, submit, action}) {
  formDialog({title, submit, action, look: 'danger'}, h('p', consequence));
}

/** Asks, deletes the thing that the screen shows, and goes to the list of its section. */
export function confirmDelete({noun, name, section, consequence}) {
  confirmDialog({
    title: `Delete the ${noun} ${name}?`,
    consequence,
    submit: `Delete ${noun}`,
    async action() {
      await api.delete(`${section}/${encodeURIComponent(name)}`);
      toast(`The ${noun} ${name} is deleted.`);
      dropEdits();
      go(section);
    },
  });
}

/** Asks before `leave` drops the edits within an element. */
export function confirmDiscard(leave, within) {
  dialog('Discard your changes?', close => h('div.stack',
    h('p', 'They have not been saved.'),
    h('div.actions',
      button('Discard changes', () => {
        close();
        dropEdits(within);
        leave();
      }, {look: 'danger'}),
      button('Keep editing', close, {autofocus: true}))));
}
