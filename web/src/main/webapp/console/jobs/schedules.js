// The list of schedules.
import {NEW, address} from '../core/address.js';
import {api} from '../core/api.js';
import {capitalized} from '../core/format.js';
import {h} from '../ui/dom.js';
import {list} from '../ui/list.js';
import {addLink, card, empty, link, page, time, twoLines} from '../ui/parts.js';
import {scope} from './job-types.js';

export async function schedulesScreen({query, signal}) {
  const schedules = list({
    noun: 'schedule',
    query,
    key: schedule => schedule.name,
    words: schedule => [schedule.name, job(schedule), schedule.cron],
    columns: [
      {
        title: 'Schedule',
        look: 'main',
        cell: schedule => twoLines(link(['schedules', schedule.name]), job(schedule)),
        sort: schedule => schedule.name,
      },
      {title: 'When', look: 'bare muted', cell: ({cron, zone}) => [h('code', cron), h('div.second', zone)]},
      {title: 'Next', cell: ({nextAt}) => nextAt ? time(nextAt) : 'Never', sort: ({nextAt}) => nextAt ?? 'never'},
    ],
    whenEmpty: () => empty('No schedules yet', 'Make one to purge or export events at regular times.'),
  });
  schedules.show(await api.all('schedules', {}, signal));
  return page({
    title: 'Schedules',
    lead: 'Each starts a job at the times of a cron expression.',
    actions: addLink('New schedule', address(['schedules', NEW])),
  }, card({}, schedules.element));
}

function job(schedule) {
  return [capitalized(schedule.type), scope(schedule)].filter(Boolean).join(' · ');
}
