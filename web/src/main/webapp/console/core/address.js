// The part of the address after '#', which names a screen: #/events/ID?group=NAME.
import {queryString} from './api.js';

/** Stands in for the name of something that is yet to be made. No real name starts with an underscore. */
export const NEW = '_new';

export function address(segments, query = {}) {
  return `#/${segments.map(encodeURIComponent).join('/')}${queryString(query)}`;
}

export function currentAddress() {
  const [, route, query] = /^#?\/?([^?]*)(.*)$/s.exec(location.hash);
  return {segments: route.split('/').map(decoded), query: new URLSearchParams(query)};
}

export function go(...segments) {
  location.hash = address(segments);
}

/** Puts a screen's state in the address, for reloads, links and the Back button, without opening the screen again. */
export function remember(segments, query) {
  history.replaceState(null, '', address(segments, query));
}

/** Changes some parameters of the address and keeps the rest. */
export function rememberAlso(parameters) {
  const {segments, query} = currentAddress();
  remember(segments, {...Object.fromEntries(query), ...parameters});
}

function decoded(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
