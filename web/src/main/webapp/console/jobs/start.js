// The dialog that starts a job, and the question before a purge.
import {api} from '../core/api.js';
import {count} from '../core/format.js';
import {toast} from '../ui/actions.js';
import {confirmDialog, formDialog} from '../ui/dialog.js';
import {jobFields} from './job-types.js';

export async function startJob(signal, onStarted) {
  const fields = await jobFields(signal);

  async function start(job) {
    await api.post('jobs', job);
    toast('The job is started.');
    await onStarted();
  }

  async function action() {
    const job = fields.job();
    await (job.type === 'purge' ? confirmPurge(job, 'Purge', start) : start(job));
  }

  formDialog({title: 'Start a job', submit: 'Start', action}, fields.elements);
}

/** Says how many events the job would remove now. If the user agrees, `proceed` is given the job to send. */
export async function confirmPurge({type, parameters}, submit, proceed) {
  const {group, selector, olderThan, createdBefore} = parameters;
  const {count: matching} = await api.get('queries/count', {group, selector, olderThan, createdBefore});
  const everything = group === 'all' && !selector?.trim() && !olderThan && !createdBefore;
  confirmDialog({
    title: everything ? 'Purge every event?' : 'Purge these events?',
    consequence: `As of now, that removes ${count(matching, 'event')}. This cannot be undone.`,
    submit,
    action: () => proceed({type, parameters: {...parameters, everything}}),
  });
}
