// Publishing an event from the console.
import {address} from '../core/address.js';
import {api} from '../core/api.js';
import {session} from '../core/session.js';
import {button, toast} from '../ui/actions.js';
import {formDialog} from '../ui/dialog.js';
import {field, textarea} from '../ui/fields.js';

export const SAMPLE = {extensionName: 'DiskFull', severity: 50, msg: 'disk full on /var'};

/** It leads to the new event's screen, unless `stay()` is true. With a `subscription`, that one is traced there. */
export function publishButton({look, ...options}) {
  return session.may('creator') && button('Publish an event', () => publishDialog(options), {look});
}

function publishDialog({subscription, stay}) {
  const json = textarea({rows: 10, required: true, value: JSON.stringify(SAMPLE, null, 2)});
  formDialog({
    title: 'Publish an event',
    submit: 'Publish',
    async action() {
      const {ids: [id], warnings} = await api.post('events', json.value);
      toast(['The event is published.', ...warnings].join(' '));
      if (id && !stay?.()) {
        location.hash = address(['events', id], {subscription});
      }
    },
  }, field('Event', json, 'As JSON. It is a real event: every subscription that matches is sent it.'));
}
