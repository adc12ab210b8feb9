// The list of subscriptions.
import {NEW, address} from '../core/address.js';
import {api} from '../core/api.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {addLink, card, page} from '../ui/parts.js';
import {standingsList, standingsOf} from './standings.js';
import {destination} from './target-types.js';

export async function subscriptionsScreen({query, signal}) {
  const all = await api.all('subscriptions', {}, signal);
  const routes = new Map(all.map(({name, group, target}) => [name, `${group} → ${destination(target) ?? name}`]));
  const list = standingsList({query, describe: ({name}) => routes.get(name)});
  const refresh = async () => list.show(standingsOf(await api.get('status', {}, signal)));
  await refresh();
  return page({
    title: 'Subscriptions',
    lead: 'Each delivers a group’s notifications to one target, at least once.',
    actions: addLink('New subscription', address(['subscriptions', NEW])),
  }, keepFresh(signal, refresh, 3000), card({}, list.element));
}
