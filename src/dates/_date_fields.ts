// Takes a written date apart, without deciding which of its numbers is the day.

/** The pieces of a written date. */
export interface DateFields {
  /** The numbers of the date as written, not counting a month that is named. */
  numbers: string[];
  /** The month, from 1 to 12, if it is named. */
  month: number | undefined;
  /** Milliseconds from midnight UTC. A time zone may take it below 0 or beyond a day. */
  time: number;
}

const MAX_LENGTH = 64;
const MONTHS = "january february march april may june july august september october november december".split(" ");

const PLAIN_ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)Z?)?$/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,?\s+/;
const CLOCK =
  /(?:t|,?\s+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:z|utc|gmt)?\s*(?:([+-])(\d\d):?(\d\d)?)?$/;
const ALL_NUMBERS = /^(\d{1,4})([-/.])(\d{1,4})(?:\2(\d{1,4}))?$/;
const COMPACT = /^(\d{4})(?:(\d\d)(\d\d))?$/;
const NAMED_MONTH =
  /^(?:(\d{1,4})(?:st|nd|rd|th|\.)?[-/ ]?)?([a-z]{3,9})\.?[-/ ]?(?:(\d{1,4})(?:st|nd|rd|th)?,?[-/ ])?(\d{1,4})$/;

/** The milliseconds from midnight UTC of a match of `CLOCK`, or NaN if no clock shows it. */
function timeOf(clock: RegExpExecArray): number {
  const [, hourText, minuteText, secondText = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = clock;
  const [hours, minutes, seconds] = [hourText, minuteText, secondText.replace(",", ".")].map(Number);
  const isEndOfDay = hours === 24 && minutes + seconds === 0;
  const isHour = half ? hours >= 1 && hours <= 12 : hours < 24 || isEndOfDay;
  const isZone = Number(zoneHours) < 24 && Number(zoneMinutes) < 60;
  const isWithinHour = minutes < 60 && seconds < 61;
  if (!isHour || !isWithinHour || !isZone) return NaN;
  const afternoon = half === "pm" ? 12 : 0;
  const hourOfDay = half ? hours % 12 + afternoon : hours;
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  // Cut, not rounded, so that 23:59:59.9999 stays in its day.
  const milliseconds = Math.floor(Math.round(seconds * 1e9) / 1e6);
  return (60 * hourOfDay + minutes - zone) * 60_000 + milliseconds;
}

function present(groups: (string | undefined)[]): string[] {
  return groups.filter((group) => group !== undefined);
}

/** The pieces of a date with an optional time of day; undefined if the text has no such form. */
export function splitDate(written: string): DateFields | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  return splitPlainIso(written) ?? splitAnyForm(written);
}

/** The form of most large files, which is several times quicker to take apart than the others. */
function splitPlainIso(written: string): DateFields | undefined {
  const iso = PLAIN_ISO.exec(written);
  if (!iso) return undefined;
  const seconds = iso[4] === undefined ? 0 : 3600 * Number(iso[4]) + 60 * Number(iso[5]) + Number(iso[6]);
  return { numbers: [iso[1], iso[2], iso[3]], month: undefined, time: 1000 * seconds };
}

function splitAnyForm(written: string): DateFields | undefined {
  const text = written.trim().toLowerCase().replace(WEEKDAY, "");
  const clock = CLOCK.exec(text);
  const time = clock ? timeOf(clock) : 0;
  if (Number.isNaN(time)) return undefined;
  const date = clock ? text.slice(0, clock.index) : text;

  const plain = ALL_NUMBERS.exec(date);
  if (plain) return { numbers: present([plain[1], plain[3], plain[4]]), month: undefined, time };
  const compact = COMPACT.exec(date);
  if (compact) return { numbers: present(compact.slice(1)), month: undefined, time };
  const named = NAMED_MONTH.exec(date.replace(/\s+/g, " "));
  if (!named) return undefined;
  const month = 1 + MONTHS.findIndex((name) => name.startsWith(named[2]));
  const numbers = present([named[1], named[3], named[4]]);
  return month === 0 || numbers.length > 2 ? undefined : { numbers, month, time };
}
