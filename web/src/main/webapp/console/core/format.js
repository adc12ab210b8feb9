// Numbers, times and durations, as people read and write them.
const NUMBER = new Intl.NumberFormat('en', {maximumFractionDigits: 1});
const CLOCK = new Intl.DateTimeFormat('en', {timeStyle: 'medium', hourCycle: 'h23'});
const DAY = new Intl.DateTimeFormat('en', {dateStyle: 'medium'});
const UNITS = [['d', 86_400], ['h', 3600], ['min', 60], ['s', 1]];

export function number(value) {
  return value == null ? '–' : NUMBER.format(value);
}

export function count(value, noun, nouns = `${noun}s`) {
  return `${number(value)} ${value === 1 ? noun : nouns}`;
}

export function clock(time) {
  return CLOCK.format(new Date(time));
}

/** The local time, with its date unless that is today. */
export function moment(time) {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) {
    return time;
  }
  const day = DAY.format(date);
  return day === DAY.format(new Date()) ? clock(date) : `${day} ${clock(date)}`;
}

export function span(seconds) {
  const [unit, size] = UNITS.find(([, length]) => seconds >= length) ?? UNITS.at(-1);
  return `${number(seconds / size)} ${unit}`;
}

export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Turns "5 min" into "PT5M". Other text is left for the server to judge. */
export function toIsoDuration(text) {
  const [, amount, unit] = /^([\d.]+) *(s|m|min|h|d)$/i.exec(text.trim()) ?? [];
  if (!unit) {
    return text.trim();
  }
  const letter = unit[0].toUpperCase();
  return letter === 'D' ? `P${amount}D` : `PT${amount}${letter}`;
}

export function fromIsoDuration(text) {
  const [, amount, letter] = /^P(?:T|(?=\d+D))([\d.]+)([SMHD])$/.exec(text) ?? [];
  return letter ? `${amount} ${{S: 's', M: 'min', H: 'h', D: 'd'}[letter]}` : text;
}

/** An instant as the value of a field for a local date and time. */
export function toLocalInput(instant) {
  const date = new Date(instant);
  return new Date(date - date.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 16) ?? '';
}

export function fromLocalInput(local) {
  return new Date(local).toJSON();
}

/** Parses JSON text so that its numbers are written again with all their digits, where the browser can tell them. */
export function parseExactly(text) {
  const exact = (key, value, parsed) => typeof value === 'number' && JSON.rawJSON ? JSON.rawJSON(parsed.source) : value;
  return JSON.parse(text, exact);
}

export function indentJson(text) {
  return JSON.stringify(parseExactly(text), null, 2);
}
