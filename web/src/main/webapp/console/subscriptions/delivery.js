// One delivery: its attempts, the request that is sent, and its retry or discarding.
import {go} from '../core/address.js';
import {api, nullIfMissing, path} from '../core/api.js';
import {h, refill} from '../ui/dom.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {card, facts, link, notice, page, time} from '../ui/parts.js';
import {attemptList, deliveryState, notificationTitle, requestBlock} from './attempts.js';
import {discardButton, retryButton} from './delivery-commands.js';

export async function deliveryScreen({name, item: id, signal}) {
  const route = path`subscriptions/${name}/deliveries/${id}`;
  const [{target: {type}}, first] = await Promise.all([
    api.get(path`subscriptions/${name}`, {}, signal),
    api.get(route, {}, signal),
  ]);
  const [beside, actions, remark, details] = [h('span'), h('div.actions'), h('div.slot'), h('div')];
  const [made, sent] = [h('div.attempts.padded'), h('div.stack.padded')];

  function show(delivery) {
    const {request, requestNote, requestMayDiffer} = delivery;
    refill(sent,
      requestMayDiffer ? notice('warn', requestNote) : h('p.hint', requestNote),
      request?.warning && notice('warn', request.warning),
      request && requestBlock(request));
    refill(beside, deliveryState(delivery));
    refill(actions,
      retryButton({name, type}, delivery, refresh, 'primary'),
      discardButton({name, type}, delivery, () => go('subscriptions', name)));
    refill(remark, delivery.superseded
      && notice('plain', 'A later notification of this event was delivered, so this one is not retried.'));
    refill(details, described(name, delivery));
    refill(made, delivery.attempts.length ? attemptList(delivery) : 'None is recorded.');
  }

  async function refresh() {
    const delivery = await api.get(route, {}, signal).catch(nullIfMissing);
    if (delivery) {
      show(delivery);
    } else {
      refill(beside);
      refill(actions);
      refill(remark, notice('plain', type === 'listener-port'
        ? 'It has left the port: a consumer took it, or it was discarded.'
        : 'It has been discarded.'));
    }
  }

  show(first);
  return page({title: notificationTitle(first), beside, parent: ['subscriptions', name], actions},
    keepFresh(signal, refresh), remark, card({}, details),
    h('div.columns',
      card({title: 'Attempts'}, made),
      card({title: 'Request'}, sent)));
}

function described(subscription, {id, globalInstanceId, createdAt, finishedAt}) {
  return facts(
    ['Event', link(['events', globalInstanceId], globalInstanceId, {subscription})],
    ['Created', time(createdAt)],
    ['Finished', finishedAt && time(finishedAt)],
    ['Notification id', h('code', id)]);
}
