// The list of monitors.
import {capitalized} from '../core/format.js';
import {list} from '../ui/list.js';
import {badge, time, twoLines} from '../ui/parts.js';

export const LEVELS = {ok: 'OK', warn: 'Warning', fail: 'Failing'};

export function watched({type, subscription}) {
  const ofOne = {subscriber: `Consumer of ${subscription}`, delivery: `Delivery to ${subscription}`};
  return ofOne[type] ?? capitalized(type);
}

/** The worst come first, and among equals those of the whole service. */
export function monitorsList() {
  return list({
    noun: 'monitor',
    order: 'Status',
    pageSize: 6,
    key: monitor => `${monitor.type} ${monitor.subscription}`,
    words: monitor => [watched(monitor), LEVELS[monitor.status], monitor.detail],
    columns: [
      {title: 'Monitor', look: 'main', cell: monitor => twoLines(watched(monitor), monitor.detail), sort: watched},
      {
        title: 'Status',
        look: 'bare',
        cell: monitor => badge(monitor.status, LEVELS[monitor.status]),
        sort: monitor => 2 * Object.keys(LEVELS).indexOf(monitor.status) + (monitor.subscription ? 0 : 1),
      },
      {title: 'Since', cell: monitor => time(monitor.since), sort: monitor => Date.parse(monitor.since)},
    ],
  });
}
