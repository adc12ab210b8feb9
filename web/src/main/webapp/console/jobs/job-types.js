// The kinds of job: the fields for their parameters, and those parameters in words.
import {api} from '../core/api.js';
import {fromIsoDuration, fromLocalInput, moment, toLocalInput} from '../core/format.js';
import {session} from '../core/session.js';
import {maySetUp} from '../subscriptions/target-types.js';
import {fill, h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {field, select} from '../ui/fields.js';
import {selectorField} from '../ui/selector-field.js';

export const JOB_TYPES = {
  export: {label: 'Export', about: 'Writes events to a file that you can download.', fields: selection},
  purge: {
    label: 'Purge',
    about: 'Removes events for good. You are told how many first.',
    start: {notify: true},
    fields: (draft, context) => [
      selection(draft, context),
      draft.flag('notify', 'Notify', 'Subscribers get a REMOVE for each.'),
    ],
  },
  replay: {
    label: 'Replay',
    about: 'Sends a subscription its notifications since a time again.',
    fields: (draft, context) => [subscription(draft, context), instant(draft, 'from', 'From', true)],
  },
  backfill: {
    label: 'Backfill',
    about: 'Sends a subscription a CREATE for each event that it matches.',
    fields: subscription,
  },
  retention: {
    label: 'Retention',
    role: 'superadmin',
    about: 'Deletes now what is past its retention period.',
    fields: () => [],
  },
};

const PARAMETERS = {
  group: name => `group ${name}`,
  subscription: name => `for ${name}`,
  selector: String,
  olderThan: age => `older than ${fromIsoDuration(age)}`,
  createdBefore: instant => `created before ${moment(instant)}`,
  from: instant => `from ${moment(instant)}`,
  everything: on => on && 'everything',
  notify: on => !on && 'without notifications',
};

export function scope({parameters = {}}) {
  return Object.entries(PARAMETERS)
    .map(([name, describe]) => parameters[name] != null && describe(parameters[name]))
    .filter(Boolean)
    .join(' · ');
}

/** The fields of a job, starting from a stored one if there is one. `job()` gives what they hold. */
export async function jobFields(signal, stored = {}) {
  const [groups, subscriptions] = await Promise.all(['groups', 'subscriptions'].map(list => api.all(list, {}, signal)));
  const allowed = Object.entries(JOB_TYPES)
    .filter(([name, {role = 'admin'}]) => session.may(role) || name === stored.type);
  const type = select(allowed.map(([value, {label}]) => [value, label]), {value: stored.type, onchange: showFields});
  const fields = h('div.stack');
  let draft;

  function showFields() {
    const kind = JOB_TYPES[type.value];
    const isStored = type.value === stored.type;
    draft = new Draft({...kind.start, ...isStored && stored.parameters});
    const context = {groups, subscriptions, signal, warnings: isStored ? stored.warnings : undefined};
    fill(fields, h('p.hint', kind.about), kind.fields(draft, context));
  }

  showFields();
  return {elements: [field('Type', type), fields], job: () => ({type: type.value, parameters: draft.value})};
}

function selection(draft, {groups, signal, warnings}) {
  draft.set('group', draft.get('group') ?? 'all');
  return [
    draft.choice('group', 'Group', groups.map(({name}) => name)),
    selectorField({
      value: draft.get('selector'),
      warnings,
      hint: 'Optional. It narrows the group.',
      signal,
      onInput: text => draft.set('selector', text),
    }),
    draft.duration('olderThan', 'Older than', {placeholder: 'Such as 30 d'}),
    instant(draft, 'createdBefore', 'Or created before'),
  ];
}

function subscription(draft, {subscriptions}) {
  const names = subscriptions.filter(({target}) => maySetUp(target.type)).map(({name}) => name);
  draft.set('subscription', draft.get('subscription') ?? names[0]);
  const hint = !names.length && 'There is none yet. Make one under Subscriptions.';
  return draft.choice('subscription', 'Subscription', names, hint);
}

function instant(draft, key, label, required) {
  return draft.text(key, label, {type: 'datetime-local', required, read: toLocalInput, write: fromLocalInput});
}
