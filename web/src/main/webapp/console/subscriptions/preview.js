// What a target that is being edited would be sent for the newest matching event, or a sample. Nothing is sent.
import {api, path} from '../core/api.js';
import {whenTypingPauses} from '../core/timing.js';
import {fill, h} from '../ui/dom.js';
import {segments} from '../ui/fields.js';
import {card, codeBlock, notice} from '../ui/parts.js';
import {requestBlock} from './attempts.js';
import {NOTIFICATION_TYPES} from './option-fields.js';
import {destination} from './target-types.js';

const TYPES = NOTIFICATION_TYPES.map(type => [type, type]);

export function targetPreview(signal) {
  const output = h('div.stack.padded');
  let type = 'CREATE';
  let name, target, event, group;

  const update = whenTypingPauses(signal, async current => {
    if (!destination(target)) {
      fill(output, h('p.hint', 'Fill in the target to see what it would be sent.'));
      return;
    }
    try {
      const preview = await api.post(path`subscriptions/${name}/preview`, {target, group, type, event}, current);
      const basis = event ? `With the newest matching event of the group ${group}.` : 'With a sample event.';
      fill(output, h('p.hint', basis), rendered(preview));
    } catch (error) {
      if (!current.aborted) {
        fill(output, notice('warn', error.message));
      }
    }
  });

  const element = card({
    title: 'Preview',
    aside: segments('Notification', TYPES, type, chosen => {
      type = chosen;
      update();
    }),
  }, output);

  return {
    element,

    useEvent(newest, chosenGroup) {
      [event, group] = [newest, chosenGroup];
      update();
    },

    /** The name lends the secrets of a saved subscription to a target that has them masked. */
    show(subscription, edited) {
      [name, target] = [subscription ?? 'unnamed', edited];
      element.hidden = target.type === 'listener-port';
      update();
    },
  };
}

function rendered({warning, notification, ...request}) {
  return [
    warning && notice('warn', warning),
    requestBlock(request),
    h('details.attempts', h('summary', 'What a template can use'), codeBlock(JSON.stringify(notification, null, 2))),
  ];
}
