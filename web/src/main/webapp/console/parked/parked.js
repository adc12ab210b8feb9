// The inbox messages that were refused: reading, retrying and discarding them.
import {LARGEST_PAGE, api, path, request} from '../core/api.js';
import {count, number} from '../core/format.js';
import {button, download, toast} from '../ui/actions.js';
import {confirmDialog, dialog} from '../ui/dialog.js';
import {h} from '../ui/dom.js';
import {list} from '../ui/list.js';
import {card, codeBlock, empty, notice, page, time} from '../ui/parts.js';
import {actionsColumn} from '../ui/table.js';

const LONGEST_SHOWN = 100_000;

export async function parkedScreen({query, signal}) {
  const partial = notice('warn', `These are the oldest ${number(LARGEST_PAGE)}. Later ones show as these go.`);
  const messages = list({
    noun: 'message',
    query,
    order: 'Parked',
    key: message => message.id,
    words: message => [message.reason, message.preview],
    columns: [
      {title: 'Parked', look: 'bare muted', cell: item => time(item.parkedAt), sort: item => Date.parse(item.parkedAt)},
      {title: 'Reason', look: 'main', cell: described, sort: item => item.reason},
      {title: 'Size', look: 'bare muted', cell: ({size}) => count(size, 'byte'), sort: ({size}) => size},
      actionsColumn(message => [
        button('Show', () => show(message), {look: 'small'}),
        button('Retry', () => retry(message).finally(load), {look: 'small'}),
        button('Discard', () => discard(message, load), {look: 'small.risky'}),
      ]),
    ],
    whenEmpty: () => empty('Nothing is parked', 'A message that the JMS inbox refuses is kept here, with the reason.'),
  });

  async function load() {
    const {items, next} = await api.get('inbox/parked', {limit: LARGEST_PAGE}, signal);
    partial.hidden = !next;
    messages.show(items);
  }

  await load();
  const lead = 'The inbox refused these. Mend the cause and retry them, or discard them.';
  return page({title: 'Parked messages', lead}, partial, card({}, messages.element));
}

function described({reason, preview}) {
  return [h('div', reason), h('div.second.id', preview)];
}

async function show({id, reason}) {
  const body = await (await request(path`inbox/parked/${id}`, {accept: '*/*'})).blob();
  const text = await body.slice(0, LONGEST_SHOWN).text();
  dialog('Parked message', close => h('div.stack',
    notice('warn', reason),
    codeBlock([text, body.size > LONGEST_SHOWN && '…']),
    h('div.actions', button('Close', close), button('Download', () => download(body, `belfry-parked-${id}`)))));
}

async function retry({id}) {
  await api.post(path`inbox/parked/${id}/retry`);
  toast('The message is published.');
}

function discard({id}, onDiscarded) {
  confirmDialog({
    title: 'Discard this message?',
    consequence: 'It is never published. This cannot be undone.',
    submit: 'Discard message',
    async action() {
      await api.delete(path`inbox/parked/${id}`);
      toast('The message is discarded.');
      await onDiscarded();
    },
  });
}
