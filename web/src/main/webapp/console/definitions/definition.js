// Reading, making or changing an event definition.
import {NEW, address, go} from '../core/address.js';
import {api, path, request} from '../core/api.js';
import {indentJson} from '../core/format.js';
import {session} from '../core/session.js';
import {button, form, toast} from '../ui/actions.js';
import {confirmDelete} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {card, codeBlock, page} from '../ui/parts.js';
import {parseDefinition, rulesField} from './rules-field.js';

const ENFORCEMENTS = [['', 'As the parent, or else warn'], ['warn', 'Warn, and store it'], ['refuse', 'Refuse it']];

export async function definitionScreen({name, signal}) {
  const isNew = name === NEW;
  const json = isNew ? '{}' : await (await request(path`definitions/${name}`, {signal})).text();
  const head = {title: isNew ? 'New definition' : name, parent: ['definitions']};
  if (!session.may('admin')) {
    return page(head, card({title: 'Content'}, codeBlock(indentJson(json))));
  }
  const parents = (await api.all('definitions', {}, signal)).map(other => other.name).filter(other => other !== name);
  const actions = !isNew && button('Delete', () => remove(name), {look: 'risky'});
  return page({...head, actions}, editor(parseDefinition(json), isNew, parents));
}

function editor({fields, ...stored}, isNew, parents) {
  const draft = new Draft(stored);
  const rules = rulesField(fields ?? {});

  async function action() {
    const route = path`definitions/${draft.get('name')}`;
    const body = {...draft.value, fields: rules.value()};
    await (isNew ? api.create(route, body) : api.put(route, body));
    toast(`The definition ${body.name} is saved.`);
    go('definitions');
  }

  const others = h('a.button', {href: address(['definitions'])}, 'Cancel');
  return h('div.card.padded.narrow', form({submit: isNew ? 'Create definition' : 'Save', action, others},
    isNew && draft.text('name', 'Name', {required: true, maxlength: 256, hint: 'The events’ extensionName.'}),
    draft.text('description', 'Description', {spellcheck: 'true'}),
    h('div.row',
      draft.choice('parent', 'Parent', [['', 'None'], ...parents], 'Its rules apply too.'),
      draft.choice('enforcement', 'Enforcement', ENFORCEMENTS, 'For an event that breaks a rule.')),
    rules.element));
}

function remove(name) {
  const consequence = 'Events of this name are no longer checked. Stored events stay.';
  confirmDelete({noun: 'definition', name, section: 'definitions', consequence});
}
