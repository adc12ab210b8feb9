// The list of groups.
import {NEW, address} from '../core/address.js';
import {session} from '../core/session.js';
import {h} from '../ui/dom.js';
import {pagedTable} from '../ui/paged-table.js';
import {addLink, card, link, page, twoLines} from '../ui/parts.js';

export async function groupsScreen({signal}) {
  const list = pagedTable({
    route: 'groups',
    signal,
    key: group => group.name,
    columns: [
      {title: 'Group', look: 'main', cell: group => twoLines(link(['groups', group.name]), group.description)},
      {title: 'Selector', look: 'bare wide', cell: selectorCell},
      {title: 'Members', look: 'bare', cell: members},
    ],
  });
  await list.load();
  return page({
    title: 'Groups',
    lead: 'A group is a named selector. Make one for each kind of event that someone will subscribe to.',
    actions: session.may('admin') && addLink('New group', address(['groups', NEW])),
  }, card({}, list.element));
}

function members({name}) {
  return h('a', {href: address(['events'], {group: name}), 'aria-label': `Show events of ${name}`}, 'Show events');
}

function selectorCell({selector, warnings}) {
  return [h('code', selector ?? 'CommonBaseEvent'), warnings && h('div.hint.warning', warnings.join('\n'))];
}
