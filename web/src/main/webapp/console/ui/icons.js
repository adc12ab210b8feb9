// Line icons on a 20 by 20 grid.
import {svg} from './dom.js';

const PATHS = {
  overview: 'M2.5 10.5h3l2.5-6 4 11 2.5-5h3',
  events: 'M7.5 5h10M7.5 10h10M7.5 15h10M3 5h.5M3 10h.5M3 15h.5',
  groups: 'M3 4h14l-5.2 6.5v5L8.2 17v-6.5z',
  subscriptions: 'M2.5 10H8m0 0c4 0 2-5.5 6-5.5h3.5M8 10c4 0 2 5.5 6 5.5h3.5m-2-13 2 2-2 2m0 7 2 2-2 2',
  jobs: 'M17.5 10a7.5 7.5 0 1 1-15 0 7.5 7.5 0 0 1 15 0zM10 6v4l2.8 1.8',
  tokens: 'M10 13.5a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0zM9 11l7.5-7.5M14 6l2.5 2.5',
  parked: 'M3 11l2-7h10l2 7v5H3zm0 0h4l1 2h4l1-2h4',
  definitions: 'M5 2.5h7L15.5 6v11.5H5zM8 10h4.5M8 13.5h4.5',
  schedules: 'M3.5 5h13v12h-13zm0 4h13M7 3v3.5M13 3v3.5',
  owners: 'M13 6.5a3 3 0 1 1-6 0 3 3 0 0 1 6 0zM4 17c0-6 12-6 12 0',
  more: 'M4 10h.5M9.75 10h.5M15.5 10h.5',
  waiting: 'M10 4.5V10l4 2.5',
  back: 'M12 5l-5 5 5 5',
  add: 'M10 4.5v11M4.5 10h11',
  close: 'M5.5 5.5l9 9m0-9-9 9',
  check: 'M4.5 10.5l3.5 3.5 7.5-8',
  dash: 'M6 10h8',
};

export function icon(name) {
  return svg('svg', {class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true'}, svg('path', {d: PATHS[name]}));
}
