export const MINUTE = 60_000;
export const HALF_HOUR = 30 * MINUTE;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const iso = (ms: number) => new Date(ms).toISOString().replace('.000', '');
export const hourFrom = (ms: number) => ({ start: iso(ms), end: iso(ms + HOUR) });
export const pounds = (pence: number) => (pence / 100).toFixed(2);
export const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

const UK = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/London' });
const CET = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Paris', hour: 'numeric' });

export const ukDay = (ms: number) => UK.format(ms);
export const ukMonth = (ms: number) => ukDay(ms).slice(0, 7);

/** An hour of the Continent's clocks, on the day that starts at this UTC midnight. */
export function cetHour(midnight: number, hour: number) {
  const offset = Number(CET.format(midnight + 12 * HOUR)) - 12;
  return midnight + (hour - offset) * HOUR;
}

export function isoWeek(monday: number) {
  const thursday = monday + 3 * DAY;
  const year = new Date(thursday).getUTCFullYear();
  const week = 1 + Math.floor((thursday - Date.UTC(year, 0, 1)) / (7 * DAY));
  return `${year}-W${String(week).padStart(2, '0')}`;
}
