// The steps from an empty server to a first notification.
import {NEW, address} from '../core/address.js';
import {session} from '../core/session.js';
import {publishButton} from '../events/publish.js';
import {maySetUp} from '../subscriptions/target-types.js';
import {h} from '../ui/dom.js';
import {icon} from '../ui/icons.js';
import {card, twoLines} from '../ui/parts.js';

/** Gives nothing once there is more than one subscription, or the one has delivered. */
export function firstSteps([first, ...others]) {
  if (!session.may('admin') || others.length || first?.delivered) {
    return null;
  }
  const subscribe = (label, query) => h('a.button', {href: address(['subscriptions', NEW], query)}, label);
  return card({title: 'Get a first notification'}, h('ol.items',
    step(first ? icon('check') : '1', 'Subscribe', 'Say which events you want, and where they go.', !first && [
      subscribe('Subscribe a receiver'),
      maySetUp('log')
        ? subscribe('Try it with a log file', {example: 'on'})
        : h('a.button', {href: address(['events'], {live: 'on'})}, 'Watch in the live tail'),
    ]),
    step('2', 'Publish', 'The event’s trace then shows its delivery, and what was sent.',
      first && publishButton({look: 'primary'}))));
}

function step(mark, title, advice, buttons) {
  return h('li', h('span.verdict.ok', mark), h('div', twoLines(title, advice), buttons && h('div.actions', buttons)));
}
