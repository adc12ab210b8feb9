// The first screen: health, event rates, and how each subscription stands.
import {api} from '../core/api.js';
import {count, number, span} from '../core/format.js';
import {standingsTable} from '../subscriptions/standings.js';
import {h, refill} from '../ui/dom.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {badge, card, page, tile, time, twoLines} from '../ui/parts.js';
import {table} from '../ui/table.js';
import {rateChart} from './chart.js';

const HEALTH = {ok: 'Healthy', warn: 'Needs attention', fail: 'Failing'};
const LEVELS = {ok: 'OK', warn: 'Warning', fail: 'Failing'};

export async function overviewScreen({signal}) {
  const health = h('span', {role: 'status'});
  const tiles = h('div.tiles');
  const chart = rateChart();
  const standings = standingsTable();
  const monitors = table({
    key: monitor => `${monitor.type} ${monitor.subscription}`,
    columns: [
      {title: 'Monitor', look: 'main', cell: monitor => twoLines(watched(monitor), monitor.detail)},
      {title: 'Status', look: 'bare', cell: monitor => badge(monitor.status, LEVELS[monitor.status])},
      {title: 'Since', cell: monitor => time(monitor.since)},
    ],
  });

  async function refresh() {
    const status = await api.get('status', {}, signal);
    refill(health, badge(status.health, HEALTH[status.health]));
    refill(tiles, figures(status));
    chart.show(status.rates);
    standings.show(status.subscriptions);
    monitors.show(status.monitors);
  }

  await refresh();
  return page({title: 'Overview', beside: health},
    keepFresh(signal, refresh, 3000),
    tiles,
    card({title: 'Event rates', aside: chart.legend}, chart.element),
    card({title: 'Subscriptions'}, standings.element),
    card({title: 'Monitors'}, monitors.element));
}

function figures({rates: {steps, stepSeconds}, time: now, backlog, lagSeconds, subscriptions}) {
  const sum = (items, name) => items.reduce((total, item) => total + (item[name] ?? 0), 0);
  const recent = steps.slice(-Math.ceil(60 / stepSeconds) - 1);
  const seconds = (new Date(now) - new Date(recent[0].time)) / 1000;
  const waiting = backlog + sum(subscriptions, 'backlog');
  const lag = Math.max(lagSeconds, ...subscriptions.map(subscription => subscription.lagSeconds));
  const troubled = subscriptions.filter(subscription => subscription.dead).length;
  return [
    tile('Events a minute', number(Math.round(sum(recent, 'published') / seconds * 60)), 'at present'),
    tile('Published', number(sum(steps, 'published')), `in the last ${span(steps.length * stepSeconds)}`),
    tile('Backlog', number(waiting), waiting ? `the oldest for ${span(lag)}` : 'nothing is waiting'),
    troubled
      ? tile('Dead letters', number(sum(subscriptions, 'dead')), `in ${count(troubled, 'subscription')}`, 'fail')
      : tile('Dead letters', '0', 'nothing to retry'),
  ];
}

function watched({type, subscription}) {
  return {connection: 'Connection', publisher: 'Publisher', relay: 'Relay', backlog: 'Backlog',
    subscriber: `Consumer of ${subscription}`}[type] ?? type;
}
