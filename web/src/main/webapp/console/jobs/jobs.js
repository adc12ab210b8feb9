// Jobs, with their progress.
import {rememberAlso} from '../core/address.js';
import {api, path, request} from '../core/api.js';
import {capitalized, number} from '../core/format.js';
import {button, download, toast, toastFailure} from '../ui/actions.js';
import {h} from '../ui/dom.js';
import {select} from '../ui/fields.js';
import {icon} from '../ui/icons.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {pagedList} from '../ui/paged-list.js';
import {badge, card, empty, page, time, twoLines} from '../ui/parts.js';
import {actionsColumn} from '../ui/table.js';
import {JOB_TYPES, scope} from './job-types.js';
import {startJob} from './start.js';

const STATES = {
  'created': ['plain', 'Waiting'],
  'queued': ['plain', 'Queued'],
  'running': ['info', 'Running'],
  'failed-with-retry': ['warn', 'Will retry'],
  'finished': ['ok', 'Finished'],
  'failed': ['fail', 'Failed'],
  'canceled': ['plain', 'Canceled'],
};
const FINAL = new Set(['finished', 'failed', 'canceled']);

export async function jobsScreen({query, signal}) {
  const filters = () => ({type: type.value, state: state.value});
  const types = Object.entries(JOB_TYPES).map(([value, {label}]) => [value, label]);
  const states = Object.entries(STATES).map(([value, [, label]]) => [value, label]);
  const type = select([['', 'Any type'], ...types], {'aria-label': 'Filter by type', value: query.get('type'), onchange});
  const state = select([['', 'Any state'], ...states], {'aria-label': 'Filter by state', value: query.get('state'), onchange});
  const list = pagedList({
    route: 'jobs',
    noun: 'job',
    signal,
    query,
    order: 'Requested',
    controls: [type, state],
    words: job => [job.id, job.type, scope(job), STATES[job.state][1], job.requestedBy, job.error],
    key: job => job.id,
    columns: [
      {title: 'Job', look: 'main', cell: job => twoLines(capitalized(job.type), scope(job)), sort: job => job.type},
      {title: 'State', look: 'bare', cell: job => badge(...STATES[job.state]), sort: job => STATES[job.state][1]},
      {title: 'Progress', look: 'bare wide', cell: progress},
      {
        title: 'Requested',
        look: 'bare muted',
        cell: job => [time(job.createdAt), h('div.second', `by ${job.requestedBy}`)],
        sort: job => Date.parse(job.createdAt),
      },
      actionsColumn(job => action(job, list.refresh)),
    ],
    whenEmpty: () => type.value || state.value
      ? empty('No job matches', 'Choose another type or state.')
      : empty('No jobs yet', 'Start one to export or purge events, or to replay a subscription.'),
  });

  function onchange() {
    rememberAlso(filters());
    list.load(filters()).catch(toastFailure);
  }

  await list.load(filters());
  return page({
    title: 'Jobs',
    lead: 'Long work runs in the background, and carries on after a restart.',
    actions: button([icon('add'), 'Start a job'], () => startJob(signal, list.refresh), {look: 'primary'}),
  }, keepFresh(signal, list.refresh, 1000), card({}, list.element));
}

function progress({state, progress: {done, total}, result, error}) {
  if (state === 'finished') {
    return Object.entries(result ?? {}).map(counted).join(', ');
  }
  const bar = total ? {max: total, value: Math.min(done, total)} : {};
  return [
    !FINAL.has(state) && h('progress', {'aria-label': 'Progress', ...bar}),
    h('div.hint', total ? `${number(done)} of about ${number(total)}` : `${number(done)} done`),
    error && h('div.error', error),
  ];
}

/** Turns ['deadLetters', 1] into "1 dead letter". */
function counted([name, value]) {
  const words = name.replace(/[A-Z]/, ' $&').toLowerCase();
  return `${number(value)} ${value === 1 ? words.replace(/ies$/, 'y').replace(/s$/, '') : words}`;
}

function action({id, type, state}, refresh) {
  if (!FINAL.has(state)) {
    return button('Cancel', async () => {
      await api.post(path`jobs/${id}/cancel`);
      toast('The job is canceled. What it has done stays done.');
      await refresh();
    }, {look: 'small'});
  }
  return type === 'export' && state === 'finished' && button('Download', () => downloadOutput(id), {look: 'small'});
}

// A plain link could not carry the token.
async function downloadOutput(id) {
  const response = await request(path`jobs/${id}/output`, {accept: 'application/x-ndjson'});
  download(await response.blob(), `belfry-${id}.ndjson`);
}
