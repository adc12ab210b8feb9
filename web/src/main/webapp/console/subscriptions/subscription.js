// One subscription: how it stands, its deliveries, and what can be done to it.
import {address} from '../core/address.js';
import {api, path} from '../core/api.js';
import {number} from '../core/format.js';
import {button} from '../ui/actions.js';
import {fill, h, refill} from '../ui/dom.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {card, facts, link, notice, page, tile, time} from '../ui/parts.js';
import {remove, replay, sendTest, setEnabled} from './commands.js';
import {deliveriesCard} from './deliveries.js';
import {lag, standingsOf, state} from './standings.js';
import {TARGET_TYPES, destination, maySetUp} from './target-types.js';

export async function subscriptionScreen({name, query, signal}) {
  const route = path`subscriptions/${name}`;
  let subscription = await api.get(route, {}, signal);
  const {type} = subscription.target;
  const [beside, reason, tiles, settings] = [h('span'), h('div.slot'), h('div.tiles'), h('div')];
  const tested = h('div.slot', {role: 'status'});
  const toggle = button('', () => setEnabled(name, !subscription.enabled).then(refresh));
  const deliveries = deliveriesCard({name, type, query, signal, onChange: refresh});

  async function refresh() {
    const [status, fresh] = await Promise.all([api.get('status', {}, signal), api.get(route, {}, signal)]);
    subscription = fresh;
    const standing = standingsOf(status).find(candidate => candidate.name === name);
    refill(beside, state(standing));
    refill(toggle, subscription.enabled ? 'Disable' : 'Enable');
    refill(reason, trouble(subscription, standing));
    refill(tiles, figures(standing));
    refill(settings, described(subscription));
    await deliveries.refresh(standing);
  }

  await refresh();
  const actions = maySetUp(type) && [
    button('Send a test', async () => {
      fill(tested, notice('plain', 'Sending…'));
      fill(tested, await sendTest(name));
    }, {look: 'primary'}),
    h('a.button', {href: address(['subscriptions', name, 'edit'])}, 'Edit'),
    toggle,
    button('Replay', () => replay(name)),
    button('Delete', () => remove(name), {look: 'risky'}),
  ];
  return page({title: name, beside, parent: ['subscriptions'], actions},
    keepFresh(signal, refresh), reason, tested, tiles, card({}, settings), deliveries.element);
}

function trouble({enabled, disabledReason}, {monitor}) {
  if (!enabled) {
    return notice('warn', h('strong', 'Notifications wait until it is enabled. '), disabledReason);
  }
  return monitor && notice(monitor.status, h('strong', 'Since ', time(monitor.since), '. '), monitor.detail);
}

function figures(standing) {
  const {name, backlog, behind, dead, delivered, consumers} = standing;
  return [
    tile('Backlog', number(backlog), behind ? `and ${number(behind)} not yet checked` : 'waiting to be delivered'),
    tile('Lag', lag(standing), 'the age of the oldest'),
    tile('Dead letters', number(dead), 'out of retries', dead ? {tone: 'fail', href: inState(name, 'dead')} : {}),
    tile('Delivered', number(delivered), consumers == null ? 'in all' : `consumers attached: ${consumers}`),
  ];
}

function inState(name, deliveryState) {
  return address(['subscriptions', name], {state: deliveryState});
}

function described({name, group, selector, warnings, types, changed, previous, target}) {
  return facts(
    ['Group', link(['groups', group])],
    ['Selector', selector && h('code', selector)],
    ['Types', types?.join(', ')],
    ['Updates only of', changed && h('code', changed.join(', '))],
    ['Previous state', previous ? 'Included' : null],
    ['Warnings', warnings && h('span.warning', warnings.join('\n'))],
    [TARGET_TYPES[target.type].label, h('code', destination(target) ?? `listenerPort=${name}`)]);
}
