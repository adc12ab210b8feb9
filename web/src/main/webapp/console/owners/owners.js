// The owners, for a superadmin.
import {api, path} from '../core/api.js';
import {button, toast} from '../ui/actions.js';
import {formDialog} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {icon} from '../ui/icons.js';
import {list} from '../ui/list.js';
import {card, link, page} from '../ui/parts.js';
import {actionsColumn} from '../ui/table.js';

const KEY_PATTERN = '[A-Za-z0-9][\\w\\-]{0,63}';
const KEY_RULE = 'Letters, digits, dashes and underscores. An owner cannot be deleted.';

export async function ownersScreen({query, signal}) {
  const load = async () => owners.show(await api.all('owners', {}, signal));
  const owners = list({
    noun: 'owner',
    query,
    key: owner => owner.key,
    words: owner => [owner.key, owner.name],
    columns: [
      {title: 'Key', look: 'main', cell: owner => h('div.first', owner.key), sort: owner => owner.key},
      {title: 'Name', look: 'bare wide', cell: owner => owner.name, sort: owner => owner.name ?? ''},
      {title: 'Access', look: 'bare', cell: owner => link(['tokens'], 'Show tokens', {owner: owner.key})},
      actionsColumn(owner =>
        button('Rename', () => edit(owner.key, load), {look: 'small', 'aria-label': `Rename ${owner.key}`})),
    ],
  });
  await load();
  return page({
    title: 'Owners',
    lead: 'Each has its own events, groups, subscriptions and tokens. To act as one, sign in with a token of its own.',
    actions: button([icon('add'), 'New owner'], () => edit(null, load), {look: 'primary'}),
  }, card({}, owners.element));
}

async function edit(key, onSaved) {
  const draft = new Draft(key ? await api.get(path`owners/${key}`) : {});

  async function action() {
    const route = path`owners/${draft.get('key')}`;
    await (key ? api.put(route, draft.value) : api.create(route, draft.value));
    toast(`The owner ${draft.get('key')} is saved.`);
    await onSaved();
  }

  formDialog({title: key ? `Rename ${key}` : 'New owner', submit: key ? 'Save' : 'Create owner', action},
    !key && draft.text('key', 'Key', {required: true, pattern: KEY_PATTERN, title: KEY_RULE, hint: KEY_RULE}),
    draft.text('name', 'Name'));
}
