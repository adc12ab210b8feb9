// The navigation, and beside it the screen that the address names.
import {address, currentAddress} from '../core/address.js';
import {capitalized} from '../core/format.js';
import {session} from '../core/session.js';
import {superseding} from '../core/timing.js';
import {button} from '../ui/actions.js';
import {confirmDiscard} from '../ui/dialog.js';
import {fill, h} from '../ui/dom.js';
import {icon} from '../ui/icons.js';
import {card, empty, page} from '../ui/parts.js';
import {hasEdits} from '../ui/unsaved.js';
import {SECTIONS} from './sections.js';

export function frame(signedIn, signOut) {
  const main = h('main');
  const links = new Map(SECTIONS.filter(({role}) => session.may(role))
    .map(({id, minor}) => [id, h('a', {href: address([id]), class: minor && 'minor'}, icon(id), capitalized(id))]));
  const more = h('button', {'aria-expanded': 'false', onclick: () => more.ariaExpanded = more.ariaExpanded !== 'true'},
    icon('more'), 'More');
  const nextScreen = superseding(signedIn);

  async function open() {
    const signal = nextScreen();
    const {segments: [first, name, verb, item], query} = currentAddress();
    const id = first || SECTIONS[0].id;
    links.forEach((link, section) => link.ariaCurrent = section === id ? 'page' : null);
    more.ariaExpanded = 'false';
    main.ariaBusy = 'true';
    const screen = await screenOf(id, name, verb, {name, item, query, signal})
      .catch(error => failed(error, id, name, open));
    if (!signal.aborted) {
      main.ariaBusy = null;
      fill(main, screen);
      const heading = main.querySelector('h1');
      document.title = `${heading.textContent} · Belfry`;
      heading.focus({preventScroll: true});
      scrollTo(0, 0);
    }
  }

  // A change of address cannot be refused, so it is undone until the user has answered.
  function onAddressChange({oldURL}) {
    if (hasEdits()) {
      history.pushState(null, '', oldURL);
      confirmDiscard(() => history.back());
    } else {
      open();
    }
  }

  addEventListener('hashchange', onAddressChange, {signal: signedIn});
  addEventListener('beforeunload', event => hasEdits() && event.preventDefault(), {signal: signedIn});
  open();

  const {name, owner} = session.holder;
  return h('div.frame',
    button('Skip to content', () => main.querySelector('h1')?.focus(), {look: 'skip'}),
    h('header.side',
      h('div.brand', h('img', {src: 'console/belfry.svg', alt: ''}), 'Belfry'),
      h('nav', {'aria-label': 'Sections'}, [...links.values()], links.size > 0 && more),
      h('div.holder',
        h('div', h('strong', {title: name}, name), h('small', {title: owner}, `Owner: ${owner}`)),
        button('Sign out', () => hasEdits() ? confirmDiscard(signOut) : signOut(), {look: 'small'}))),
    main);
}

async function screenOf(id, name, verb, context) {
  const section = SECTIONS.find(candidate => candidate.id === id);
  if (!section) {
    return message('Not found', 'There is no such page', 'Choose a section from the menu.');
  }
  if (!session.may(section.role)) {
    const advice = `It needs the role ${section.role}, and this one has only: ${session.holder.roles.join(', ')}.`;
    return message(capitalized(id), 'This token cannot open this page', `${advice} Sign in with another.`);
  }
  return section.screen(name, verb)(context);
}

function failed(error, id, name, retry) {
  const content = error.status === 404
    ? empty('Not found', error.message)
    : empty('This page could not be loaded', error.message, button('Try again', retry));
  return page({title: name || capitalized(id), parent: name && [id]}, card({}, content));
}

function message(title, headline, advice) {
  return page({title}, card({}, empty(headline, advice)));
}
