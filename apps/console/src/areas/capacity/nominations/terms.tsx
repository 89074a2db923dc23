import { send, useGet, useHasRole, type Schema } from '../../../api';
import { Action, field, formatDate, Loaded, Panel, Table } from '../../../kit';
import { deadline } from '../deadline-field';
import { BASES, choicesOf, deadlineInWords, minutesInWords } from '../words';

type Dated = Schema<'DatedCapacityTerms'>;

const half = true;
const lasting = (minutes?: number, words = '') =>
  minutes !== undefined && (minutes > 0 ? `${minutesInWords(minutes)}${words}` : 'At once');

const TERMS: [string, (terms: Dated) => string | false | undefined][] = [
  ['Time unit', (terms) => lasting(terms.timeUnitMinutes)],
  ['Unused and curtailed rights earn', ({ priceBasis }) => priceBasis && BASES[priceBasis]],
  ['Long-term transfers end', (terms) => deadlineInWords(terms.transferDeadline)],
  ['Long-term gate', (terms) => deadlineInWords(terms.longTermGate)],
  ['Firmness deadline', (terms) => deadlineInWords(terms.firmnessDeadline)],
  ['Day-ahead gate', (terms) => deadlineInWords(terms.dayAheadGate)],
  [
    'Intraday gates start at',
    ({ intradayGateStarts: starts }) => (starts?.length ? `${starts.join(', ')} CET` : 'None'),
  ],
  ['An intraday gate closes', (terms) => lasting(terms.intradayLeadMinutes, ' before it starts')],
  ['Other transfers end', (terms) => lasting(terms.shortTransferLeadMinutes, ' before the gate')],
  ['A receiver has', (terms) => lasting(terms.transferConfirmationMinutes, ' to confirm')],
];

function Change({ link, terms }: { link: string; terms: Dated }) {
  const minutes = (label: string, initial?: number) =>
    field.number(label, { half, unit: 'minutes', initial });
  return (
    <Action
      wide
      label="Change the terms"
      submit="Save"
      consequence="Every participant is told. The change is refused if rights or nominations already made would not fit it."
      fields={{
        validFrom: field.date('From the day of delivery', { half }),
        timeUnitMinutes: field.choice(
          'Time unit',
          choicesOf({ '60': 'An hour', '15': 'A quarter hour' }),
          { half, initial: terms.timeUnitMinutes === 15 ? '15' : '60' },
        ),
        priceBasis: field.choice(
          'Unused and curtailed rights earn',
          choicesOf({ spread: BASES.spread, explicit: BASES.explicit }),
          { half, initial: terms.priceBasis },
        ),
        intradayGateStarts: field.text('Intraday gates start at', {
          half,
          optional: true,
          placeholder: 'None',
          initial: terms.intradayGateStarts?.join(', '),
        }),
        transferDeadline: { ...deadline('Long-term transfers end', terms.transferDeadline), half },
        longTermGate: { ...deadline('Long-term gate', terms.longTermGate), half },
        firmnessDeadline: { ...deadline('Firmness deadline', terms.firmnessDeadline), half },
        dayAheadGate: { ...deadline('Day-ahead gate', terms.dayAheadGate), half },
        intradayLeadMinutes: minutes(
          'An intraday gate closes before it starts by',
          terms.intradayLeadMinutes,
        ),
        shortTransferLeadMinutes: minutes(
          'Other transfers end before the gate by',
          terms.shortTransferLeadMinutes,
        ),
        transferConfirmationMinutes: minutes(
          'Time for a receiver to confirm',
          terms.transferConfirmationMinutes,
        ),
      }}
      run={({ validFrom, timeUnitMinutes, intradayGateStarts = '', ...others }) => {
        const body = {
          ...others,
          timeUnitMinutes: Number(timeUnitMinutes),
          intradayGateStarts: intradayGateStarts.split(/[\s,;]+/).filter(Boolean),
        };
        return send('put', '/v1/capacity/links/{link}/terms/{validFrom}', {
          path: { link, validFrom },
          body,
        });
      }}
      done="The terms are saved"
    />
  );
}

export function Terms({ link }: { link: string }) {
  const reading = useGet('/v1/capacity/links/{link}/terms', { path: { link } });
  const isAdmin = useHasRole('admin');
  return (
    <Loaded query={reading}>
      {({ current, saved }) => {
        const versions = current.validFrom === null ? [current, ...saved] : saved;
        const headerOf = ({ validFrom }: Dated) =>
          (validFrom ? `From ${formatDate(validFrom)}` : 'Defaults') +
          (validFrom === current.validFrom ? ', in force' : '');
        return (
          <Panel
            flush
            title="The link’s terms"
            actions={isAdmin && <Change link={link} terms={versions.at(-1) ?? current} />}
          >
            <Table
              label="The link’s terms"
              rows={TERMS}
              columns={[
                {
                  header: 'Term',
                  width: 280,
                  cell: ([name]) => <span className="change">{name}</span>,
                },
                ...versions.toReversed().map((terms) => ({
                  header: headerOf(terms),
                  cell: ([, inWords]: (typeof TERMS)[number]) => inWords(terms),
                })),
              ]}
            />
          </Panel>
        );
      }}
    </Loaded>
  );
}
