// How a delivery and its attempts are shown.
import {count, number} from '../core/format.js';
import {h} from '../ui/dom.js';
import {badge, codeBlock, link, time} from '../ui/parts.js';

const STATES = {pending: ['info', 'Pending'], delivered: ['ok', 'Delivered'], dead: ['fail', 'Dead']};

export function deliveryState(delivery) {
  return badge(delivery.superseded ? 'plain' : STATES[delivery.state][0], stateName(delivery));
}

export function stateName({state, superseded}) {
  return superseded ? 'Superseded' : STATES[state][1];
}

/** What a search for deliveries looks in. */
export function deliveryWords(delivery) {
  const last = delivery.attempts.at(-1);
  return [delivery.globalInstanceId, delivery.type, stateName(delivery), last?.error, last?.output];
}

export function outcome({error, status, exitCode, millis}) {
  const answer = error ?? (status && `Answered ${status}`) ?? (exitCode == null ? 'Done' : `Exit code ${exitCode}`);
  return millis == null ? answer : `${answer} (${number(millis)} ms)`;
}

export function notificationTitle({type, revision}) {
  return `${type} of revision ${revision}`;
}

export function deliveryLink(subscription, delivery, text = notificationTitle(delivery)) {
  return link(['subscriptions', subscription, 'deliveries', delivery.id], text);
}

export function attempts(delivery) {
  const made = delivery.attempts;
  return made.length > 0 && h('details.attempts',
    h('summary', `${count(made.length, 'attempt')}: ${outcome(made.at(-1))}`),
    attemptList(delivery));
}

export function attemptList({attempts: made, state, nextAttemptAt}) {
  return h('ol',
    made.map(attempt => h('li',
      time(attempt.time), ' ', outcome(attempt), attempt.output && codeBlock(attempt.output))),
    state === 'pending' && nextAttemptAt && h('li', time(nextAttemptAt), ' The next attempt'));
}

/** A webhook's request, a script's run, a log's line or a port's message, as the server renders it. */
export function requestBlock({method, url, headers = {}, script, args = [], file, queue, body}) {
  const head = url
    ? [`${method} ${url}`, ...Object.entries(headers).map(([header, value]) => `${header}: ${value}`)].join('\n')
    : file ?? queue ?? [script, ...args.map(argument => JSON.stringify(argument))].join(' ').trim();
  return codeBlock([head && [h('span.hint', head), '\n\n'], body]);
}
