// An event's trace: what became of it in each subscription, those that failed first, and the groups that it is in.
import {api, path} from '../core/api.js';
import {count, number} from '../core/format.js';
import {session} from '../core/session.js';
import {attempts, deliveryLink, deliveryState, notificationTitle} from '../subscriptions/attempts.js';
import {retryButton} from '../subscriptions/delivery-commands.js';
import {h, refill} from '../ui/dom.js';
import {searchBox} from '../ui/fields.js';
import {icon} from '../ui/icons.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {hasWords} from '../ui/list.js';
import {badge, card, foldedItems, link} from '../ui/parts.js';

const SHOWN = 6;
const OPEN_SHOWN = 3;

/** In the order in which they are listed. */
const VERDICTS = {
  dead: {tone: 'fail', icon: 'close', label: 'Not delivered'},
  failing: {tone: 'warn', icon: 'waiting', label: 'Being retried'},
  waiting: {tone: 'info', icon: 'waiting', label: 'Waiting'},
  unsent: {tone: 'plain', icon: 'dash', label: 'Not sent'},
  delivered: {tone: 'ok', icon: 'check', label: 'Delivered'},
  member: {tone: 'ok', icon: 'check', label: 'Matched'},
  unmatched: {tone: 'plain', icon: 'dash', label: 'Not matched'},
};
const ORDER = Object.keys(VERDICTS);

/** With a `subscription`, only that one is traced. */
export async function traceCards(id, subscription, signal) {
  const read = () => api.get(path`events/${id}/trace`, {subscription}, signal);
  const [subscriptions, groups] = [h('div.trace'), h('div.trace')];
  let trace = await read();
  let search = '';

  function paint() {
    const named = ({name}) => hasWords([name], search);
    const describe = item => subscriptionPart(item, refresh);
    refill(subscriptions, trace.subscriptions.length
      ? listed(trace.subscriptions.filter(named), verdictOf, describe, search || subscription)
      : h('p.empty', 'There are no subscriptions, so it was sent nowhere.'));
    refill(groups, listed(trace.groups, ({matched}) => matched ? 'member' : 'unmatched', groupPart));
  }

  async function refresh() {
    trace = await read();
    paint();
  }

  const ask = searchBox('Ask about a subscription', '', text => {
    search = text.trim();
    paint();
  });

  paint();
  return [
    keepFresh(signal, () => trace.subscriptions.some(isMoving) && refresh(), subscription ? 1000 : 3000),
    card({title: 'Trace: subscriptions', aside: subscription && link(['events', id], 'Show all subscriptions')},
      trace.subscriptions.length > 1 && h('div.toolbar', ask), subscriptions),
    card({title: 'Trace: groups'}, groups),
  ];
}

function isOpen({state, superseded}) {
  return (state === 'pending' || state === 'dead') && !superseded;
}

function verdictOf({matched, notifications, deliveries}) {
  const open = deliveries.filter(isOpen);
  if (open.some(({state}) => state === 'dead')) {
    return 'dead';
  }
  if (open.length) {
    return open.some(delivery => delivery.attempts.length) ? 'failing' : 'waiting';
  }
  const last = notifications.at(-1) ?? deliveries.at(-1);
  if (deliveries.some(({id, state}) => id === last.id && state === 'delivered')) {
    return 'delivered';
  }
  return matched || last ? 'unsent' : 'unmatched';
}

function isMoving(subscription) {
  return ['failing', 'waiting'].includes(verdictOf(subscription)) || subscription.reason.includes('has yet to be sent');
}

/** Those that did not match are folded away, unless they were asked for. */
function listed(items, judge, describe, askedFor) {
  const judged = items.map(item => ({item, verdict: judge(item)}))
    .sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
  const row = ({item, verdict}) => h('li', verdictMark(VERDICTS[verdict]), h('div', describe(item)));
  const leading = judged.filter(({verdict}) => askedFor || verdict !== 'unmatched').map(row);
  const unmatched = judged.slice(leading.length).map(row);
  const rest = leading.splice(SHOWN);
  return [
    h('ul.items', leading),
    !items.length && h('p.empty', 'No subscription has such a name.'),
    foldedItems(`${number(rest.length)} more${askedFor ? '' : ' that matched'}`, rest),
    foldedItems(`${number(unmatched.length)} did not match`, unmatched),
  ];
}

function verdictMark({tone, icon: name, label}) {
  return h(`span.verdict.${tone}`, {role: 'img', 'aria-label': label, title: label}, icon(name));
}

function groupPart({name, matched, reason}) {
  return [h('div.first', link(['groups', name])), !matched && h('div.hint', reason)];
}

function subscriptionPart(subscription, onRetried) {
  const {name, reason, deliveries, skipped = []} = subscription;
  const steps = [...deliveries, ...skipped].sort((a, b) => a.revision - b.revision);
  const open = steps.filter(isOpen);
  const shown = steps.filter(step => step === steps.at(-1) || open.slice(0, OPEN_SHOWN).includes(step));
  const line = step => step.state ? deliveryPart(subscription, step, onRetried) : skippedPart(step);
  const others = steps.filter(step => !shown.includes(step));
  return [
    h('div.first', session.may('admin') ? link(['subscriptions', name]) : name),
    reason !== 'Delivered' && h('div.hint', reason),
    shown.map(line),
    others.length > 0
      && h('details.attempts', h('summary', count(others.length, 'other notification')), others.map(line)),
  ];
}

function deliveryPart(subscription, delivery, onRetried) {
  const isConsumed = subscription.type === 'listener-port' && delivery.state === 'delivered';
  const canBeShown = session.may('admin') && !isConsumed;
  return h('div.delivery',
    deliveryState(delivery),
    h('span.hint', canBeShown ? deliveryLink(subscription.name, delivery) : notificationTitle(delivery)),
    retryButton(subscription, delivery, onRetried),
    (delivery.state !== 'delivered' || delivery.attempts.length > 1) && attempts(delivery));
}

function skippedPart(skipped) {
  return h('div.delivery',
    badge('plain', 'Left out'),
    h('span.hint', `${notificationTitle(skipped)}: ${skipped.reason}`));
}
