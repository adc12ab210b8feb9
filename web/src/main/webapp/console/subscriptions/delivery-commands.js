// Retrying and discarding deliveries.
import {api, path} from '../core/api.js';
import {count} from '../core/format.js';
import {button, toast} from '../ui/actions.js';
import {confirmDialog, formDialog} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {maySetUp} from './target-types.js';

/** The button that sends one delivery again, if it can be. `subscription` is {name, type}. */
export function retryButton({name, type}, delivery, onRetried, look = 'small') {
  const {id, state, superseded, attempts, globalInstanceId} = delivery;
  const waits = state === 'pending' && attempts.length > 0 && type !== 'listener-port';
  return maySetUp(type) && !superseded && (state === 'dead' || waits) && button('Retry', async () => {
    await api.post(path`subscriptions/${name}/deliveries/${id}/retry`);
    toast('The delivery is being sent again.');
    await onRetried();
  }, {look, 'aria-label': `Retry ${globalInstanceId} to ${name}`});
}

export function discardButton({name, type}, {id, state}, onDiscarded) {
  return maySetUp(type) && state !== 'delivered' && button('Discard', () => confirmDialog({
    title: 'Discard this delivery?',
    consequence: `The target of ${name} is not sent this notification. Only a replay can bring it back.`,
    submit: 'Discard delivery',
    async action() {
      await api.delete(path`subscriptions/${name}/deliveries/${id}`);
      toast('The delivery is discarded.');
      await onDiscarded();
    },
  }), {look: 'risky'});
}

export function confirmRetryAll({name, type, dead, backlog}, onRetried) {
  formDialog({
    title: dead ? `Retry ${count(dead, 'dead letter')}?` : 'Retry all that waits?',
    submit: 'Retry all',
    async action() {
      const {retried} = await api.post(path`subscriptions/${name}/retry`);
      toast(retried ? `Retrying ${count(retried, 'dead letter')}.` : 'Whatever waits for a retry is due now.');
      await onRetried();
    },
  }, h('p',
    dead > 0 && `Every dead letter of ${name} is sent to its target again. `,
    backlog > 0 && type !== 'listener-port' && `Its backlog of ${count(backlog, 'notification')} is due at once.`));
}
