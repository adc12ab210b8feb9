// A subscription's deliveries by state, and the question of what became of one event.
import {address, rememberAlso} from '../core/address.js';
import {path} from '../core/api.js';
import {publishButton} from '../events/publish.js';
import {button, toastFailure} from '../ui/actions.js';
import {h} from '../ui/dom.js';
import {input, segments} from '../ui/fields.js';
import {pagedList} from '../ui/paged-list.js';
import {card, empty, link, time} from '../ui/parts.js';
import {actionsColumn} from '../ui/table.js';
import {attempts, deliveryLink, deliveryState, deliveryWords, notificationTitle, stateName} from './attempts.js';
import {confirmRetryAll, retryButton} from './delivery-commands.js';
import {maySetUp} from './target-types.js';

const STATES = [['', 'All'], ['pending', 'Pending'], ['delivered', 'Delivered'], ['dead', 'Dead']];
const WHEN_EMPTY = {
  '': ['No deliveries yet', 'Publish an event that the subscription matches, or send a test to try the target.'],
  'pending': ['Nothing is waiting', 'Notifications show here until the target has taken them.'],
  'delivered': ['Nothing delivered lately', 'Publish an event that the subscription matches.'],
  'dead': ['No dead letters', 'A delivery lands here when its retries are used up.'],
};

export function deliveriesCard({name, type, query, signal, onChange}) {
  // The broker keeps no record of what a port has delivered, and lists its queues from the oldest on.
  const isPort = type === 'listener-port';
  const states = isPort ? STATES.filter(([value]) => value === 'pending' || value === 'dead') : STATES;
  let [state] = states.find(([value]) => value === query.get('state')) ?? states[0];
  let standing;
  let loaded = false;
  let fromOldest = isPort;
  const otherEnd = !isPort && button('Load the oldest', () => {
    fromOldest = !fromOldest;
    otherEnd.textContent = fromOldest ? 'Load the newest' : 'Load the oldest';
    list.orderBy('Time', fromOldest);
    return load();
  }, {look: 'small'});
  const list = pagedList({
    route: path`subscriptions/${name}/deliveries`,
    noun: 'delivery',
    nouns: 'deliveries',
    signal,
    query,
    whichEnd: () => fromOldest ? 'oldest' : 'newest',
    otherEnd,
    reversed: fromOldest,
    controls: traceForm(name),
    words: deliveryWords,
    key: delivery => `${delivery.id} ${delivery.createdAt}`,
    columns: [
      {title: 'Time', look: 'bare muted', cell: item => time(item.createdAt), sort: item => Date.parse(item.createdAt)},
      {
        title: 'Event',
        look: 'main',
        cell: delivery => [eventLink(name, delivery), attempts(delivery)],
        sort: delivery => delivery.globalInstanceId,
      },
      {title: 'Notification', look: 'bare', cell: delivery => deliveryLink(name, delivery), sort: notificationTitle},
      {title: 'State', look: 'bare', cell: deliveryState, sort: stateName},
      actionsColumn(delivery => retryButton({name, type}, delivery, onChange)),
    ],
    whenEmpty: () => empty(...WHEN_EMPTY[state], state !== 'dead' && publishButton({subscription: name})),
  });
  const load = () => list.load({state, order: fromOldest ? 'asc' : 'desc'});
  const retryAll = button('', () => confirmRetryAll(standing, onChange), {look: 'small'});
  const filter = segments('State', states, state, chosen => {
    state = chosen;
    rememberAlso({state});
    load().catch(toastFailure);
  });

  return {
    element: card({title: 'Deliveries', aside: h('div.actions', retryAll, filter)}, list.element),

    async refresh(fresh) {
      standing = fresh;
      retryAll.hidden = !maySetUp(type) || !standing.dead && (isPort || !standing.backlog);
      retryAll.textContent = standing.dead ? 'Retry all dead letters' : 'Retry now';
      // While the broker is away a port's queues cannot be listed, but the rest of the screen is of use.
      if (standing.backlog != null) {
        await (loaded ? list.refresh() : load());
        loaded = true;
      }
    },
  };
}

function eventLink(subscription, {globalInstanceId: id}) {
  return h('div.first.id', link(['events', id], id, {subscription}));
}

function traceForm(subscription) {
  const id = input({type: 'search', required: true, 'aria-label': 'Event id', placeholder: 'Any event’s id'});

  function onsubmit(event) {
    event.preventDefault();
    location.hash = address(['events', id.value.trim()], {subscription});
  }

  return h('form', {onsubmit}, id, h('button.button', 'Trace'));
}
