// Calls to the REST API.
import {session} from './session.js';

export const API_URL = new URL('../../api/v1/', import.meta.url);
export const LARGEST_PAGE = 1000;

/** A refusal, with the problem's detail as its message. Status 0 means that nothing answered. */
export class ApiError extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

let tokenRefused = () => {};

export function onRefusedToken(listener) {
  tokenRefused = listener;
}

/** A template tag that encodes each value as one segment of a path. */
export function path(texts, ...values) {
  return String.raw(texts, ...values.map(encodeURIComponent));
}

/** The parameters that have a value, as a query string with its question mark. */
export function queryString(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

/** Gives the Response of a request that succeeded, and throws an ApiError for any other. A body may be JSON text. */
export async function request(route, {method, query = {}, body, accept = 'application/json', signal, token} = {}) {
  const bearer = token ?? session.token;
  const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
  const headers = {Authorization: `Bearer ${bearer}`, Accept: accept, ...body && {'Content-Type': type}};
  // A browser would resolve the id '..' as a part of the path, so an event's id goes in the query.
  const [, id, rest] = /^events\/(\.\.?|[^/]*%5C[^/]*)(\/.*|)$/.exec(route) ?? [];
  const target = id ? `events/-${rest}${queryString({...query, id: decodeURIComponent(id)})}` : route + queryString(query);
  const url = new URL(target, API_URL);
  const json = typeof body === 'object' ? JSON.stringify(body) : body;
  const response = await fetch(url, {method, headers, signal, body: json}).catch(() => {
    signal?.throwIfAborted();
    throw new ApiError(0, 'Belfry cannot be reached.');
  });
  if (response.ok) {
    return response;
  }
  const problem = await response.json().catch(() => ({}));
  const error = new ApiError(response.status, problem.detail ?? `The server answered ${response.status}.`);
  if (error.status === 401 && bearer === session.token) {
    tokenRefused(error.message);
  }
  throw error;
}

async function call(route, options) {
  const response = await request(route, options);
  return response.status === 204 ? null : response.json();
}

export const api = {
  get: (route, query, signal) => call(route, {query, signal}),
  post: (route, body = {}, signal) => call(route, {method: 'POST', body, signal}),
  put: (route, body) => call(route, {method: 'PUT', body}),
  patch: (route, body) => call(route, {method: 'PATCH', body}),
  delete: route => call(route, {method: 'DELETE'}),

  /** The items of every page of a list. */
  async all(route, query, signal) {
    const items = [];
    let after = null;
    do {
      const page = await this.get(route, {...query, limit: LARGEST_PAGE, after}, signal);
      items.push(...page.items);
      after = page.next;
    } while (after);
    return items;
  },

  /** A PUT that does not replace what already has the name. */
  async create(route, body) {
    if (await this.get(route).catch(nullIfMissing)) {
      throw new ApiError(409, 'That name is taken. Choose another.');
    }
    return this.put(route, body);
  },
};

export function nullIfMissing(error) {
  if (error.status !== 404) {
    throw error;
  }
  return null;
}
