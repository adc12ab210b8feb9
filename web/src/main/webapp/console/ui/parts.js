// The pieces that screens are laid out with. A tone is 'ok', 'warn', 'fail', 'info' or 'plain'.
import {address} from '../core/address.js';
import {capitalized, moment} from '../core/format.js';
import {h} from './dom.js';
import {icon} from './icons.js';

/** A screen. `parent` is the segments of the address that it leads back to. */
export function page({title, beside, lead, parent, actions}, ...content) {
  const back = parent && (parent.length === 1 ? capitalized(parent[0]) : parent.at(-1));
  return h('div.page',
    h('header.page-head',
      h('div',
        parent && h('a.back', {href: address(parent), 'aria-label': `Back to ${back}`}, icon('back'), back),
        h('div.title', h('h1', {tabindex: -1}, title), beside),
        lead && h('p.lead', lead)),
      actions && h('div.actions', actions)),
    content);
}

export function card({title, aside}, ...content) {
  return h('section.card', {'aria-label': title}, title && h('header', h('h2', title), aside), content);
}

export function link(segments, text = segments.at(-1), query = {}) {
  return h('a', {href: address(segments, query)}, text);
}

export function addLink(label, href) {
  return h('a.button.primary', {href}, icon('add'), label);
}

export function badge(tone, text) {
  return h(`span.badge.${tone}`, text);
}

export function notice(tone, ...content) {
  return h(`div.notice.${tone}`, {role: tone === 'fail' && 'alert'}, content);
}

export function empty(title, advice, ...next) {
  return h('div.empty', h('h3', title), h('p', advice), next);
}

/** A list of [name, value], less those without a value. */
export function facts(...pairs) {
  const known = pairs.filter(([, value]) => value != null && value !== '');
  return h('dl.facts', known.map(([name, value]) => h('div', h('dt', name), h('dd', value))));
}

/** A figure. With `href` it is a link to what it counts. */
export function tile(name, value, note, {tone = 'plain', href} = {}) {
  return h(`${href ? 'a' : 'div'}.tile.${tone}`, {href}, h('span.name', name), h('strong', value), h('small', note));
}

/** A name with a quieter line beneath it. */
export function twoLines(first, second) {
  return [h('div.first', first), second && h('div.second', second)];
}

/** Items of a list that show only when asked for. */
export function foldedItems(summary, items) {
  return items.length > 0 && h('details.rest', h('summary', summary), h('ul.items', items));
}

export function time(instant) {
  return h('time', {datetime: instant, title: instant}, moment(instant));
}

export function codeBlock(text) {
  return h('pre', {tabindex: 0}, text);
}
