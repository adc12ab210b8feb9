// Making or changing a schedule.
import {NEW, address, go} from '../core/address.js';
import {api, path} from '../core/api.js';
import {NOT_SAVED, button, form, toast} from '../ui/actions.js';
import {confirmDelete} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {Draft} from '../ui/draft.js';
import {nameField} from '../ui/fields.js';
import {page} from '../ui/parts.js';
import {dropEdits} from '../ui/unsaved.js';
import {jobFields} from './job-types.js';
import {confirmPurge} from './start.js';

export async function scheduleScreen({name, signal}) {
  const isNew = name === NEW;
  const stored = isNew ? {} : await api.get(path`schedules/${name}`, {}, signal);
  const draft = new Draft({name: stored.name, cron: stored.cron, zone: stored.zone});
  const fields = await jobFields(signal, stored);

  async function save(job) {
    const route = path`schedules/${draft.get('name')}`;
    const body = {...draft.value, ...job};
    await (isNew ? api.create(route, body) : api.put(route, body));
    toast(`The schedule ${body.name} is saved.`);
    dropEdits();
    go('schedules');
  }

  async function action() {
    const job = fields.job();
    if (job.type !== 'purge' || isSame(job, stored)) {
      return save(job);
    }
    await confirmPurge(job, 'Schedule the purge', save);
    return NOT_SAVED;
  }

  const others = h('a.button', {href: address(['schedules'])}, 'Cancel');
  return page({
    title: isNew ? 'New schedule' : name,
    parent: ['schedules'],
    actions: !isNew && button('Delete', () => remove(name), {look: 'risky'}),
  }, h('div.card.padded.narrow', form({submit: isNew ? 'Create schedule' : 'Save', action, others},
    isNew && nameField(({target}) => draft.set('name', target.value)),
    h('div.row',
      draft.text('cron', 'Cron', {required: true, placeholder: '30 3 * * *', hint: 'As in crontab.'}),
      draft.text('zone', 'Time zone', {placeholder: 'UTC', hint: 'Such as Europe/Oslo.'})),
    fields.elements)));
}

function isSame(job, {type, parameters}) {
  return job.type === type
    && Object.keys({...parameters, ...job.parameters}).every(key => job.parameters[key] === parameters[key]);
}

function remove(name) {
  confirmDelete({noun: 'schedule', name, section: 'schedules', consequence: 'The jobs that it has started go on.'});
}
