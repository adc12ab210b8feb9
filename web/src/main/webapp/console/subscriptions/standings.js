// How subscriptions stand: their state, backlog and lag.
import {NEW, address} from '../core/address.js';
import {count, number, span} from '../core/format.js';
import {session} from '../core/session.js';
import {h} from '../ui/dom.js';
import {list} from '../ui/list.js';
import {badge, empty, link, twoLines} from '../ui/parts.js';
import {TARGET_TYPES} from './target-types.js';

const LATE_SECONDS = 60;
const URGENCY = {fail: 3, warn: 2, plain: 1, ok: 0};

/** The status's subscriptions, each with its `monitor` if that is not ok, and its `tone`, `label` and `trouble`. */
export function standingsOf({subscriptions, monitors}) {
  const alarmed = new Map(monitors.filter(({status}) => status !== 'ok')
    .map(monitor => [monitor.subscription, monitor]));
  return subscriptions.map(subscription => {
    const monitor = alarmed.get(subscription.name);
    const [tone, label, trouble] = judged(subscription, monitor);
    return {...subscription, monitor, tone, label, trouble};
  });
}

function judged({enabled, dead, consumers, lagSeconds, backlog}, monitor) {
  if (!enabled) {
    const waiting = backlog ? `It is disabled, with ${count(backlog, 'notification')} waiting.` : null;
    const trouble = monitor?.detail ?? waiting;
    return [monitor?.status ?? (trouble ? 'warn' : 'plain'), 'Disabled', trouble];
  }
  if (backlog == null) {
    return ['fail', 'Broker away', 'The broker is away.'];
  }
  if (dead) {
    return ['fail', 'Dead letters', monitor?.detail ?? `It has ${count(dead, 'dead letter')}.`];
  }
  if (consumers === 0) {
    return [monitor?.status ?? 'warn', 'No consumer', 'No consumer is attached to the port.'];
  }
  if (monitor) {
    return [monitor.status, monitor.type === 'delivery' ? 'Failing' : 'Not answering', monitor.detail];
  }
  return lagSeconds >= LATE_SECONDS
    ? ['warn', 'Behind', `The oldest notification has waited for ${span(lagSeconds)}.`]
    : ['ok', 'Active'];
}

/** Greater for a worse tone. Within one, dead letters decide. */
export function urgency({tone, dead}) {
  return URGENCY[tone] + 1 - 1 / (1 + (dead ?? 0));
}

export function state({tone, label}) {
  return badge(tone, label);
}

export function lag({lagSeconds}) {
  return lagSeconds ? span(lagSeconds) : '0 s';
}

/** Those who may open it get a link, to its dead letters if it has any. */
export function subscriptionLink({name, dead}) {
  return session.may('admin') ? link(['subscriptions', name], name, {state: dead ? 'dead' : null}) : name;
}

/** A list of standings, the worst first. `describe` may give a line to go beneath a name. */
export function standingsList({describe, ...options}) {
  const target = item => TARGET_TYPES[item.type].label;
  const named = item => twoLines(subscriptionLink(item), describe?.(item));
  const figure = (title, name, cell = item => number(item[name])) =>
    ({title, look: 'number', cell, sort: item => item[name] ?? 0});
  return list({
    noun: 'subscription',
    order: 'State',
    key: item => item.name,
    words: item => [item.name, item.label, target(item), describe?.(item)],
    columns: [
      {title: 'Name', look: 'main', cell: named, sort: item => item.name},
      {title: 'Target', look: 'bare muted', cell: target, sort: target},
      {title: 'State', look: 'bare', cell: state, sort: urgency},
      figure('Backlog', 'backlog'),
      figure('Lag', 'lagSeconds', lag),
      figure('Dead', 'dead', item => item.dead ? h('strong.error', number(item.dead)) : number(item.dead)),
      figure('Delivered', 'delivered'),
    ],
    whenEmpty: () => empty('No subscriptions yet',
      'A subscription delivers a group’s events to a webhook, an MDB, a script or a log.',
      session.may('admin')
        ? h('a.button', {href: address(['subscriptions', NEW])}, 'Make the first one')
        : h('p', 'An administrator can make one.')),
    ...options,
  });
}
