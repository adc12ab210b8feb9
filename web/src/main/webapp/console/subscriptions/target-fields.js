// The fields of each kind of target.
import {fromIsoDuration, toIsoDuration} from '../core/format.js';
import {h} from '../ui/dom.js';
import {folded} from '../ui/fields.js';
import {rowsField} from '../ui/rows-field.js';
import {webhookFields} from './webhook-fields.js';

const FIELDS = {
  'webhook': target => [webhookFields(target), pace(target, 8, true, deadOn(target))],
  'listener-port': target => [
    target.number('batch', 'Batch', {
      min: 1,
      max: 1000,
      placeholder: 1,
      hint: 'Above 1, a message holds a JSON array of up to this many notifications.',
    }),
    target.number('partitions', 'Partitions', {
      min: 1,
      max: 256,
      placeholder: 1,
      hint: 'Up to this many consumers share the port, and order holds. Not with a batch.',
    }),
  ],
  'shell': target => [
    target.text('script', 'Script', {required: true, hint: ['A file in ', h('code', 'belfry.shellhook.dir'), '.']}),
    rowsField({
      label: 'Arguments',
      columns: ['Argument'],
      noun: 'argument',
      rows: target.get('args')?.map(argument => [argument]),
      onChange: rows => target.set('args', rows.length ? rows.flat() : undefined),
    }),
    target.lines('template', 'Template', {hint: 'Optional. The script’s input, in place of the notification.'}),
    pace(target, 1, true),
  ],
  'log': target => [
    target.text('file', 'File', {required: true, hint: ['A name in ', h('code', 'belfry.auditlog.dir'), '.']}),
    target.flag('verbose', 'Verbose', 'Adds the whole event, before and after the change.'),
    pace(target, 1, false),
  ],
};

export function targetFields(target) {
  return FIELDS[target.get('type')](target);
}

function deadOn(target) {
  return target.text('deadOn', 'Dead at once on', {
    placeholder: 'Such as 400, 422',
    pattern: '[\\d,\\s]*',
    hint: 'Statuses that make a dead letter without a retry.',
    read: statuses => statuses.join(', '),
    write: text => text.match(/\d+/g)?.map(Number),
  });
}

function pace(target, concurrency, hasTimeout, ...more) {
  return folded('Retries and pace', false,
    target.text('retries', 'Retries', {
      placeholder: '5 s, 5 min, 30 min, 2 h, 5 h, 10 h, 14 h, 20 h, 24 h',
      hint: 'The waits between attempts, or “none”. After the last, a delivery is a dead letter.',
      read: waits => waits.map(fromIsoDuration).join(', ') || 'none',
      write: text => /^\s*none\s*$/i.test(text) ? [] : text.split(',').map(toIsoDuration).filter(Boolean),
    }),
    more,
    h('div.row',
      hasTimeout && target.duration('timeout', 'Timeout', {placeholder: '30 s'}),
      target.number('concurrency', 'Concurrency', {min: 1, max: 64, placeholder: concurrency}),
      target.number('rateLimit', 'Attempts a second', {min: 0.001, step: 'any', placeholder: 'No limit'})));
}
