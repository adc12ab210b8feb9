// What the buttons of a subscription do.
import {api, path} from '../core/api.js';
import {toast} from '../ui/actions.js';
import {confirmDelete, formDialog} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {field, input} from '../ui/fields.js';
import {codeBlock, notice} from '../ui/parts.js';
import {outcome} from './attempts.js';

/** Gives a notice of how it went. */
export async function sendTest(name) {
  try {
    const attempt = await api.post(path`subscriptions/${name}/test`);
    return notice(attempt.delivered ? 'ok' : 'fail',
      h('strong', attempt.delivered ? 'The test was delivered. ' : 'The test failed. '),
      outcome(attempt),
      attempt.output && codeBlock(attempt.output));
  } catch (error) {
    return notice('fail', h('strong', 'The test was not sent. '), error.message);
  }
}

export function setEnabled(name, enabled) {
  return api.patch(path`subscriptions/${name}`, {enabled});
}

export function replay(name) {
  const from = input({type: 'datetime-local', required: true});
  formDialog({
    title: `Replay ${name}`,
    submit: 'Start replay',
    async action() {
      await api.post(path`subscriptions/${name}/replay`, {from: new Date(from.value)});
      toast('The replay has begun.');
    },
  }, h('p', 'Every notification since this time is sent again, in order and with its old id.'),
  field('From', from, 'In your time zone.'));
}

export function remove(name) {
  const consequence = 'Its backlog and dead letters go with it. This cannot be undone.';
  confirmDelete({noun: 'subscription', name, section: 'subscriptions', consequence});
}
