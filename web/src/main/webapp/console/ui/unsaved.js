// Knows whether a form differs from what was last saved.
const saved = new WeakMap();

export function markSaved(form) {
  saved.set(form, contents(form));
}

export function hasEdits(within = document) {
  return [...within.querySelectorAll('form')].some(form => saved.has(form) && saved.get(form) !== contents(form));
}

export function dropEdits(within = document) {
  within.querySelectorAll('form').forEach(form => saved.delete(form));
}

// Buttons count too, since one that removes a row or a stored secret goes with it.
function contents(form) {
  return JSON.stringify([...form.elements].map(({value, checked}) => [value, checked]));
}
