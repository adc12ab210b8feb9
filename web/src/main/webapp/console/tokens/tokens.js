// The tokens of an owner.
import {rememberAlso} from '../core/address.js';
import {api, path} from '../core/api.js';
import {session} from '../core/session.js';
import {superseding} from '../core/timing.js';
import {button, toast, toastFailure} from '../ui/actions.js';
import {confirmDialog} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {select} from '../ui/fields.js';
import {icon} from '../ui/icons.js';
import {list} from '../ui/list.js';
import {badge, card, empty, page, time} from '../ui/parts.js';
import {actionsColumn} from '../ui/table.js';
import {issueToken} from './issue.js';

export async function tokensScreen({query, signal}) {
  const owners = session.may('superadmin') ? await api.all('owners', {}, signal) : [];
  const nextOwner = superseding(signal);
  let owner = query.get('owner') ?? session.holder.owner;
  const load = async () => tokens.show(await api.all('tokens', {owner}, nextOwner()));
  const tokens = list({
    noun: 'token',
    query,
    key: token => token.id,
    words: token => [token.name, ...token.roles],
    columns: [
      {title: 'Name', look: 'main', cell: token => h('div.first', token.name), sort: token => token.name},
      {title: 'Roles', look: 'bare', cell: token => token.roles.map(role => h('span.tag', role))},
      {title: 'Created', look: 'muted', cell: token => time(token.createdAt), sort: token => token.createdAt},
      {title: 'Expires', look: 'muted', cell: expiry, sort: token => token.expiresAt ?? 'never'},
      actionsColumn(token => revokeButton(token, load)),
    ],
    whenEmpty: () => empty('This owner has no tokens', 'Make one with the role admin, for whoever is to manage it.'),
  });

  function onchange({target}) {
    owner = target.value;
    rememberAlso({owner});
    load().catch(toastFailure);
  }

  await load();
  return page({
    title: 'Tokens',
    lead: 'Give each program its own, with only the roles that it needs.',
    actions: [
      owners.length > 1
        && select(owners.map(({key}) => [key, `Owner: ${key}`]), {'aria-label': 'Owner', value: owner, onchange}),
      button([icon('add'), 'New token'], () => issueToken(owner, load), {look: 'primary'}),
    ],
  }, card({}, tokens.element));
}

function expiry({expiresAt}) {
  if (!expiresAt) {
    return 'Never';
  }
  return new Date(expiresAt) < new Date() ? badge('warn', 'Expired') : time(expiresAt);
}

function revokeButton({id, name, owner, roles}, onRevoked) {
  const mayBeMine = name === session.holder.name && owner === session.holder.owner;
  return roles.every(role => session.may(role)) && button('Revoke', () => confirmDialog({
    title: `Revoke the token ${name}?`,
    consequence: `Whatever uses it is locked out. ${mayBeMine ? 'You are signed in with a token of this name.' : ''}`,
    submit: 'Revoke token',
    async action() {
      await api.delete(path`tokens/${id}`);
      toast(`The token ${name} is revoked.`);
      await onRevoked();
    },
  }), {look: 'small', 'aria-label': `Revoke ${name}`});
}
