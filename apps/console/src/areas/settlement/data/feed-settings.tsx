import { send, type Schema } from '../../../api';
import { Action, field, useLinks, type Field } from '../../../kit';
import { listField } from '../list-field';
import { nested } from '../nested';
import { FEEDS } from './feed-names';

type Feed = Schema<'Feed'>;

const asWritten = (codes: string) => codes.split(' ').map((value) => ({ value, label: value }));
const ZONES = asWritten('FR NL BE DK1 NO2 SEM');
const HORIZONS = asWritten('Intraday Daily Weekend Weekly Monthly Quarterly Seasonal Yearly');
const BORDERS = ['IFA1', 'IFA2', 'EL', 'BN', 'NEMO', 'VKL', 'NSL'];

function useSelectionFields({ feed, selection }: Feed): Record<string, Field<unknown>> {
  const links = useLinks();
  const borders = BORDERS.map((value) => ({ value, label: links.nameOf(value) }));
  const some = (label: string, choices: typeof ZONES, initial?: string[]) =>
    field.choices(label, choices, { initial, optional: true });
  const fields = {
    entsoe: {
      dayAheadZones: some('Day-ahead prices', ZONES, selection.dayAheadZones),
      imbalanceZones: some('Imbalance prices', ZONES, selection.imbalanceZones),
      nominationLinks: some('Nominations', borders, selection.nominationLinks),
      offeredLinks: some('Offered capacity', borders, selection.offeredLinks),
    },
    elexon: {
      systemPrices: field.flag('System prices', { initial: selection.systemPrices }),
      remit: field.flag('REMIT outage messages', { initial: selection.remit }),
    },
    jao: {
      corridors: listField('Corridors', { initial: selection.corridors }),
      horizons: some('Horizons', HORIZONS, selection.horizons),
      bids: field.flag('Bids too', { initial: selection.bids }),
    },
    hmrc: {},
    elia: {},
  }[feed];
  return Object.fromEntries(
    Object.entries(fields as Record<string, Field<unknown>>).map(([name, each]) => [
      `selection.${name}`,
      each,
    ]),
  );
}

export function FeedSettings({ of }: { of: Feed }) {
  const { feed, schedule, needsToken, hasToken } = of;
  const { name } = FEEDS[feed];
  const time = (label: string, initial: number) =>
    field.number(label, { initial, unit: 'ms', half: true });
  const token = field.password('Token', {
    optional: true,
    autoComplete: 'off',
    hint: hasToken ? 'One is stored. Leave this blank to keep it.' : 'It is never shown again.',
  });
  const fields: Record<string, Field<unknown>> = {
    enabled: field.flag(`Let Tieline call ${name}`, { initial: of.enabled }),
    baseUrl: field.text('Address', { initial: of.baseUrl, type: 'url' }),
    ...(needsToken && { token }),
    ...(hasToken && { removeToken: field.flag('Remove the stored token') }),
    ...useSelectionFields(of),
    'schedule.everyMinutes': field.number('Fetch every', {
      optional: true,
      half: true,
      unit: 'min',
      initial: schedule?.everyMinutes,
    }),
    'schedule.lookBackDays': field.number('Looking back', {
      optional: true,
      half: true,
      unit: 'days',
      initial: schedule?.lookBackDays,
    }),
    pauseMs: time('Pause before each call', of.pauseMs),
    backOffMs: time('Wait before a retry', of.backOffMs),
    timeoutMs: time('Give up on a reply after', of.timeoutMs),
  };
  return (
    <Action
      compact
      wide
      label="Settings"
      title={`The ${name} feed`}
      submit="Save"
      fields={fields}
      run={({ removeToken, ...values }) => {
        const change = nested(values) as Schema<'FeedChange'>;
        const body = { schedule: null, ...(removeToken === true && { token: null }), ...change };
        return send('put', '/v1/settlement/feeds/{feed}', { path: { feed }, body });
      }}
      done={`The ${name} feed is saved`}
    />
  );
}
