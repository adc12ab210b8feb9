// Making or changing a group, beside the events that it would hold.
import {NEW, address, go} from '../core/address.js';
import {api, path} from '../core/api.js';
import {session} from '../core/session.js';
import {matchesPreview} from '../events/matches.js';
import {button, form, toast} from '../ui/actions.js';
import {confirmDelete} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {nameField} from '../ui/fields.js';
import {card, facts, page} from '../ui/parts.js';
import {selectorField} from '../ui/selector-field.js';

export async function groupScreen({name, signal}) {
  const isNew = name === NEW;
  const group = isNew ? {} : await api.get(path`groups/${name}`, {}, signal);
  const editable = session.may('admin') && name !== 'all';
  const matches = matchesPreview(8, signal);
  matches.show(isNew ? {} : {group: name});
  return page({
    title: isNew ? 'New group' : name,
    parent: ['groups'],
    actions: !isNew && session.may('admin') && [
      h('a.button', {href: address(['subscriptions', NEW], {group: name})}, 'Subscribe'),
      editable && button('Delete', () => remove(name), {look: 'risky'}),
    ],
  }, h('div.columns', editable ? editor(group, isNew, matches, signal) : description(group), matches.element));
}

function description(group) {
  return card({}, facts(
    ['Selector', h('code', group.selector ?? 'CommonBaseEvent')],
    ['Warnings', group.warnings && h('span.warning', group.warnings.join('\n'))],
    ['Description', group.description]));
}

function editor(group, isNew, matches, signal) {
  const draft = new Draft(group);

  async function action() {
    const route = path`groups/${draft.get('name')}`;
    await (isNew ? api.create(route, draft.value) : api.put(route, draft.value));
    toast(`The group ${draft.get('name')} is saved.`);
    go('groups');
  }

  const others = h('a.button', {href: address(['groups'])}, 'Cancel');
  return h('div.card.padded', form({submit: isNew ? 'Create group' : 'Save', action, others},
    isNew && nameField(({target}) => draft.set('name', target.value)),
    selectorField({
      value: group.selector,
      warnings: group.warnings,
      hint: isNew
        ? 'An XPath test on the event. Without one, every event is a member.'
        : 'A change sends subscribers a CREATE for each event that enters, and a REMOVE for each that leaves.',
      signal,
      onInput: selector => draft.set('selector', selector),
      onValid: selector => matches.show({selector}),
    }),
    draft.text('description', 'Description', {maxlength: 1024, spellcheck: 'true'})));
}

function remove(name) {
  const consequence = 'Its events stay. Feeds and streams that read it will end.';
  confirmDelete({noun: 'group', name, section: 'groups', consequence});
}
