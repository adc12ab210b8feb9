// Jobs, with their progress.
import {api, path, request} from '../core/api.js';
import {capitalized, number} from '../core/format.js';
import {button, download, toast, toastFailure} from '../ui/actions.js';
import {h} from '../ui/dom.js';
import {select} from '../ui/fields.js';
import {icon} from '../ui/icons.js';
import {keepFresh} from '../ui/keep-fresh.js';
import {pagedTable} from '../ui/paged-table.js';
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

export async function jobsScreen({signal}) {
  const onchange = () => list.load({type: type.value, state: state.value}).catch(toastFailure);
  const types = Object.entries(JOB_TYPES).map(([value, {label}]) => [value, label]);
  const states = Object.entries(STATES).map(([value, [, label]]) => [value, label]);
  const type = select([['', 'Any type'], ...types], {'aria-label': 'Filter by type', onchange});
  const state = select([['', 'Any state'], ...states], {'aria-label': 'Filter by state', onchange});
  const list = pagedTable({
    route: 'jobs',
    signal,
    key: job => job.id,
    columns: [
      {title: 'Job', look: 'main', cell: job => twoLines(capitalized(job.type), scope(job))},
      {title: 'State', look: 'bare', cell: job => badge(...STATES[job.state])},
      {title: 'Progress', look: 'bare wide', cell: progress},
      {
        title: 'Requested',
        look: 'bare muted',
        cell: job => [time(job.createdAt), h('div.second', `by ${job.requestedBy}`)],
      },
      actionsColumn(job => action(job, list.refresh)),
    ],
    whenEmpty: () => type.value || state.value
      ? empty('No job matches', 'Choose another type or state.')
      : empty('No jobs yet', 'Start one to export or purge events, or to replay a subscription.'),
  });
  await list.load();
  return page({
    title: 'Jobs',
    lead: 'Long work runs in the background, and carries on after a restart.',
    actions: button([icon('add'), 'Start a job'], () => startJob(signal, list.refresh), {look: 'primary'}),
  }, keepFresh(signal, list.refresh, 1000), card({}, h('div.toolbar', type, state), list.element));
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
