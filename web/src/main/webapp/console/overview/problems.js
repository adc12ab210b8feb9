// What needs attention, the worst first.
import {count} from '../core/format.js';
import {session} from '../core/session.js';
import {subscriptionLink, urgency} from '../subscriptions/standings.js';
import {h, refill} from '../ui/dom.js';
import {badge, card, link, time, twoLines} from '../ui/parts.js';
import {table} from '../ui/table.js';
import {LEVELS, watched} from './monitors.js';

const SHOWN = 5;

/** Each has a `key`, `tone`, `label`, `title` and `detail`. Those of the whole service go before a subscription's. */
export function problemsOf({monitors, parked}, standings) {
  const general = monitors.filter(({status, subscription}) => status !== 'ok' && !subscription).map(monitor => ({
    key: `monitor ${monitor.type}`,
    tone: monitor.status,
    label: LEVELS[monitor.status],
    title: watched(monitor),
    detail: monitor.detail,
    since: monitor.since,
  }));
  const inbox = !parked ? [] : [{
    key: 'inbox',
    tone: 'warn',
    label: 'Parked',
    title: session.may('admin') ? link(['parked'], 'Inbox') : 'Inbox',
    detail: `It refused ${count(parked, 'message')}.`,
  }];
  const subscriptions = standings.filter(({trouble}) => trouble).map(standing => ({
    ...standing,
    key: `subscription ${standing.name}`,
    title: subscriptionLink(standing),
    detail: standing.trouble,
    since: standing.monitor?.since,
  }));
  return [...general, ...[...inbox, ...subscriptions].sort((a, b) => urgency(b) - urgency(a))];
}

function label({label: state, dead}) {
  return dead ? count(dead, 'dead letter') : state;
}

export function problemsCard() {
  const rest = h('span.hint');
  const rows = table({
    key: problem => problem.key,
    columns: [
      {title: 'Where', look: 'main', cell: problem => twoLines(problem.title, problem.detail)},
      {title: 'State', look: 'bare', cell: problem => badge(problem.tone, label(problem))},
      {title: 'Since', look: 'muted', cell: problem => problem.since && time(problem.since)},
    ],
  });
  const element = card({title: 'Problems', aside: rest}, rows.element);

  return {
    element,

    show(problems) {
      element.hidden = !problems.length;
      rows.show(problems.slice(0, SHOWN));
      const summary = `The worst ${SHOWN} of ${count(problems.length, 'problem')}`;
      refill(rest, problems.length > SHOWN && (session.may('admin') ? link(['subscriptions'], summary) : summary));
    },
  };
}
