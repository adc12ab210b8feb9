// The list of groups.
import {NEW, address} from '../core/address.js';
import {api} from '../core/api.js';
import {session} from '../core/session.js';
import {h} from '../ui/dom.js';
import {list} from '../ui/list.js';
import {addLink, card, link, page, twoLines} from '../ui/parts.js';

export async function groupsScreen({query, signal}) {
  const groups = list({
    noun: 'group',
    query,
    key: group => group.name,
    words: group => [group.name, group.description, group.selector],
    columns: [
      {
        title: 'Group',
        look: 'main',
        cell: group => twoLines(link(['groups', group.name]), group.description),
        sort: group => group.name,
      },
      {title: 'Selector', look: 'bare wide', cell: selectorCell, sort: group => group.selector ?? ''},
      {title: 'Members', look: 'bare', cell: members},
    ],
  });
  groups.show(await api.all('groups', {}, signal));
  return page({
    title: 'Groups',
    lead: 'A group is a named selector. Make one for each kind of event that someone will subscribe to.',
    actions: session.may('admin') && addLink('New group', address(['groups', NEW])),
  }, card({}, groups.element));
}

function members({name}) {
  return h('a', {href: address(['events'], {group: name}), 'aria-label': `Show events of ${name}`}, 'Show events');
}

function selectorCell({selector, warnings}) {
  return [h('code', selector ?? 'CommonBaseEvent'), warnings && h('div.hint.warning', warnings.join('\n'))];
}
