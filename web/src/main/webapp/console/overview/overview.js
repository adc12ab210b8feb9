// The first screen: what needs attention, event rates, and how each subscription stands.
import {address} from '../core/address.js';
import {api} from '../core/api.js';
import {count, number, span} from '../core/format.js';
import {session} from '../core/session.js';
import {standingsList, standingsOf} from '../subscriptions/standings.js';
import {h, refill} from '../ui/dom.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {badge, card, page, tile} from '../ui/parts.js';
import {rateChart} from './chart.js';
import {firstSteps} from './first-steps.js';
import {monitorsList} from './monitors.js';
import {problemsCard, problemsOf} from './problems.js';

const HEALTH = {ok: 'Healthy', warn: 'Needs attention', fail: 'Failing'};

export async function overviewScreen({signal}) {
  const health = h('span', {role: 'status'});
  const [start, tiles] = [h('div.slot'), h('div.tiles')];
  const problems = problemsCard();
  const chart = rateChart();
  const subscriptions = standingsList({pageSize: 6});
  const monitors = monitorsList();

  async function refresh() {
    const status = await api.get('status', {}, signal);
    const standings = standingsOf(status);
    const found = problemsOf(status, standings);
    const level = status.health === 'ok' && found.length ? 'warn' : status.health;
    refill(health, badge(level, HEALTH[level]));
    problems.show(found);
    refill(start, firstSteps(standings));
    refill(tiles, figures(status));
    chart.show(status.rates);
    subscriptions.show(standings);
    monitors.show(status.monitors);
  }

  await refresh();
  return page({title: 'Overview', beside: health},
    keepFresh(signal, refresh, 3000),
    problems.element,
    start,
    tiles,
    card({title: 'Event rates', aside: chart.legend}, chart.element),
    card({title: 'Subscriptions'}, subscriptions.element),
    card({title: 'Monitors'}, monitors.element));
}

function figures({rates: {steps, stepSeconds}, time: now, backlog, lagSeconds, parked, subscriptions}) {
  const sum = (items, name) => items.reduce((total, item) => total + (item[name] ?? 0), 0);
  const forAdmin = (section, query) => session.may('admin') && address([section], query);
  const recent = steps.slice(-Math.ceil(60 / stepSeconds) - 1);
  const seconds = (new Date(now) - new Date(recent[0].time)) / 1000;
  const waiting = backlog + sum(subscriptions, 'backlog');
  const lag = Math.max(lagSeconds, ...subscriptions.map(subscription => subscription.lagSeconds));
  const troubled = subscriptions.filter(subscription => subscription.dead).length;
  return [
    tile('Events a minute', number(Math.round(sum(recent, 'published') / seconds * 60)), 'at present',
      {href: address(['events'])}),
    tile('Backlog', number(waiting), waiting ? `the oldest for ${span(lag)}` : 'nothing is waiting',
      {href: forAdmin('subscriptions', {sort: 'Backlog'})}),
    tile('Dead letters', number(sum(subscriptions, 'dead')),
      troubled ? `in ${count(troubled, 'subscription')}` : 'nothing to retry',
      {tone: troubled ? 'fail' : 'plain', href: forAdmin('subscriptions', {sort: 'Dead'})}),
    tile('Parked messages', number(parked), parked ? 'refused by the inbox' : 'nothing was refused',
      {tone: parked ? 'warn' : 'plain', href: forAdmin('parked')}),
  ];
}
