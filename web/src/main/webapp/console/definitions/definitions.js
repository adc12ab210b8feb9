// The list of event definitions.
import {NEW, address} from '../core/address.js';
import {api} from '../core/api.js';
import {number} from '../core/format.js';
import {session} from '../core/session.js';
import {list} from '../ui/list.js';
import {addLink, card, empty, link, page, twoLines} from '../ui/parts.js';

export async function definitionsScreen({query, signal}) {
  const paths = ({fields}) => Object.keys(fields ?? {});
  const definitions = list({
    noun: 'definition',
    query,
    key: definition => definition.name,
    words: definition => [definition.name, definition.description, definition.parent, ...paths(definition)],
    columns: [
      {
        title: 'Definition',
        look: 'main',
        cell: ({name, description}) => twoLines(link(['definitions', name]), description),
        sort: ({name}) => name,
      },
      {
        title: 'Parent',
        look: 'clipped',
        cell: ({parent}) => parent && link(['definitions', parent]),
        sort: ({parent}) => parent ?? '',
      },
      {title: 'Enforcement', look: 'bare muted', cell: enforcement, sort: enforcement},
      {title: 'Rules', look: 'number', cell: item => number(paths(item).length), sort: item => paths(item).length},
    ],
    whenEmpty: () => empty('No definitions yet', 'Make one to check the events of a name as they come in.'),
  });
  definitions.show(await api.all('definitions', {}, signal));
  return page({
    title: 'Definitions',
    lead: 'A definition says which fields the events of one name must have.',
    actions: session.may('admin') && addLink('New definition', address(['definitions', NEW])),
  }, card({}, definitions.element));
}

function enforcement({enforcement: own, parent}) {
  return {refuse: 'Refuses', warn: 'Warns'}[own] ?? (parent ? 'As its parent' : 'Warns');
}
