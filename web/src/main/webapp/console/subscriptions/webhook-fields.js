// The fields of a webhook.
import {fill, h} from '../ui/dom.js';
import {field, folded, select, textarea} from '../ui/fields.js';
import {rowsField} from '../ui/rows-field.js';
import {secretField} from './secret-field.js';

const MASK = '********';

const BODIES = [
  ['notification', 'The notification, as JSON'],
  ['cloudevents', 'A CloudEvent'],
  ['cbe', 'Common Base Event XML'],
  ['slack', 'A Slack message'],
  ['awx', 'An AWX job launch'],
  ['servicenow', 'A ServiceNow event'],
  ['template', 'My own template'],
];

const CREDENTIALS = {
  basic: target => [target.text('auth.username', 'User name'), secretField(target, 'auth.password', 'Password')],
  bearer: target => secretField(target, 'auth.token', 'Bearer token'),
  oauth2: target => [
    target.text('auth.tokenUrl', 'Token URL'),
    target.text('auth.clientId', 'Client id'),
    secretField(target, 'auth.clientSecret', 'Client secret'),
    target.choice('auth.clientAuth', 'Send the client secret', [['basic', 'In a header'], ['body', 'In the body']]),
    h('div.row', target.text('auth.scope', 'Scope'), target.text('auth.audience', 'Audience')),
  ],
};

export function webhookFields(target) {
  const any = (...keys) => keys.some(key => target.get(key) != null);
  return [
    target.text('url', 'URL', {
      required: true,
      inputmode: 'url',
      placeholder: 'https://example.com/hooks/belfry',
      hint: target.get('url')?.includes(MASK) && 'The stored URL is a secret. Leave this as it is to keep it.',
    }),
    body(target),
    folded('Method and headers', any('headers'),
      h('div.row',
        target.text('method', 'Method', {placeholder: 'POST'}),
        target.text('contentType', 'Content type', {placeholder: 'That of the body'})),
      rowsField({
        label: 'Headers',
        columns: ['Header name', 'Header value'],
        noun: 'header',
        rows: Object.entries(target.get('headers') ?? {}),
        onChange: rows => target.set('headers', Object.fromEntries(rows.filter(([name]) => name))),
      })),
    folded('Signing', any('secret'),
      secretField(target, 'secret', 'Signing secret', {generate: newSecret, hint: 'It is not shown once saved.'}),
      h('div.row',
        target.choice('signature', 'Signature', [['standard', 'Standard Webhooks'], ['netbox', 'NetBox']]),
        target.duration('secretOverlap', 'An old secret signs for', {placeholder: '24 h'}))),
    folded('Credentials', any('auth', 'secretUrl'), credentials(target), secretUrl(target)),
    folded('TLS', any('tls'),
      target.lines('tls.ca', 'Trusted certificates', {hint: 'PEM. Without any, the JVM’s roots are trusted.'}),
      target.lines('tls.certificate', 'Client certificate'),
      secretField(target, 'tls.key', 'Client key', {control: textarea, hint: 'PEM, unencrypted PKCS #8.'})),
  ];
}

/** A format and a template exclude each other. The template's text is kept while a format is tried. */
function body(target) {
  const template = target.lines('template', 'Template', {
    placeholder: '{"text": "{{event.msg}}"}',
    hint: ['Handlebars over the notification: ', h('code', '{{type}}'), ', ', h('code', '{{json event.data}}'), '.'],
  });
  template.hidden = target.get('template') == null;

  function onchange({target: {value}}) {
    template.hidden = value !== 'template';
    target.set('format', template.hidden ? value : undefined);
    target.set('template', template.hidden ? undefined : template.querySelector('textarea').value);
  }

  const chosen = template.hidden ? target.get('format') : 'template';
  return [field('Body', select(BODIES, {value: chosen, onchange})), template];
}

function credentials(target) {
  const stored = structuredClone(target.get('auth'));
  const fields = h('div.stack.slot', CREDENTIALS[stored?.type]?.(target));

  function onchange({target: {value: type}}) {
    target.set('auth', type === stored?.type ? structuredClone(stored) : type && {type});
    fill(fields, CREDENTIALS[type]?.(target));
  }

  const kinds = [['', 'None'], ['basic', 'Basic'], ['bearer', 'Bearer'], ['oauth2', 'OAuth2 client credentials']];
  return [field('Authentication', select(kinds, {value: stored?.type, onchange})), fields];
}

function secretUrl(target) {
  const choices = [['', 'If it looks like one'], ['true', 'Yes'], ['false', 'No']];
  const onchange = ({target: {value}}) => target.set('secretUrl', value && value === 'true');
  return field('The URL is a secret', select(choices, {value: String(target.get('secretUrl') ?? ''), onchange}),
    'A secret URL is stored encrypted, and is not shown once saved.');
}

function newSecret() {
  return `whsec_${btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))))}`;
}
