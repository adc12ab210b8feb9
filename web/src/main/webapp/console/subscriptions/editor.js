// Making or changing a subscription, beside what it would send.
import {NEW, address, go} from '../core/address.js';
import {api, path} from '../core/api.js';
import {matchesPreview} from '../events/matches.js';
import {SAMPLE} from '../events/publish.js';
import {form, toast} from '../ui/actions.js';
import {fill, h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {field, nameField, select} from '../ui/fields.js';
import {page} from '../ui/parts.js';
import {selectorField} from '../ui/selector-field.js';
import {optionFields} from './option-fields.js';
import {targetPreview} from './preview.js';
import {targetFields} from './target-fields.js';
import {TARGET_TYPES, maySetUp} from './target-types.js';

export async function editorScreen({name, query, signal}) {
  const isNew = name === NEW;
  const [groups, {target: storedTarget, ...stored}] = await Promise.all([
    api.all('groups', {}, signal),
    isNew ? start(query) : api.get(path`subscriptions/${name}`, {}, signal),
  ]);
  const draft = new Draft(stored);
  const preview = targetPreview(signal);
  const matches = matchesPreview(4, signal, ([newest]) => preview.useEvent(newest, draft.get('group')));
  const fields = h('div.stack');
  let target;

  function showMatches() {
    matches.show({group: draft.get('group'), selector: draft.get('selector')});
  }

  function editTarget(original) {
    target = new Draft(original, () => preview.show(draft.get('name'), target.value));
    fill(fields, h('p.hint', TARGET_TYPES[original.type].about), targetFields(target));
    target.onChange();
  }

  function changeType(event) {
    editTarget({type: event.target.value});
  }

  async function action() {
    const route = path`subscriptions/${draft.get('name')}`;
    const body = {...draft.value, target: target.value};
    await (isNew ? api.create(route, body) : api.put(route, body));
    toast(`The subscription ${body.name} is saved.`);
    go('subscriptions', body.name);
  }

  editTarget(storedTarget);
  showMatches();
  const parent = isNew ? ['subscriptions'] : ['subscriptions', name];
  const types = Object.entries(TARGET_TYPES).filter(([type]) => maySetUp(type)).map(([type, {label}]) => [type, label]);
  const others = h('a.button', {href: address(parent)}, 'Cancel');
  return page({title: isNew ? 'New subscription' : `Edit ${name}`, parent}, h('div.columns',
    h('div.card.padded', form({submit: isNew ? 'Create subscription' : 'Save', action, others},
      isNew && nameField(event => draft.set('name', event.target.value), stored.name),
      h('div', {onchange: showMatches}, draft.choice('group', 'Group', groups.map(group => group.name))),
      selectorField({
        value: stored.selector,
        warnings: stored.warnings,
        hint: 'Optional. It narrows the group.',
        signal,
        onInput: selector => draft.set('selector', selector),
        onValid: showMatches,
      }),
      draft.flag('enabled', 'Enabled', 'While it is not, notifications wait.'),
      draft.flag('backfill', 'Backfill', 'Sends a CREATE for each event that matches already.'),
      optionFields(draft),
      h('hr'),
      isNew
        ? field('Target', select(types, {value: storedTarget.type, onchange: changeType}))
        : h('h2', TARGET_TYPES[storedTarget.type].label),
      fields)),
    h('div.stack.sticky', preview.element, matches.element)));
}

/** The example needs no receiver, and matches the event that the console offers to publish. */
function start(query) {
  const blank = {group: query.get('group') ?? 'all', enabled: true, target: {type: 'webhook'}};
  if (!query.has('example') || !maySetUp('log')) {
    return blank;
  }
  const selector = `@extensionName = '${SAMPLE.extensionName}'`;
  return {...blank, name: 'example', selector, target: {type: 'log', file: 'example.log'}};
}
