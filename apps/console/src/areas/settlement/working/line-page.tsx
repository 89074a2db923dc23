import { Button } from '@mantine/core';
import { Link, useParams } from 'react-router';
import { Callout, dateOf, Empty, Facts, formatMw, Loaded, Money, Num, Page } from '../../../kit';
import { Panel, Period, Stat, Stats, Table, Time, To, useZone, ZoneContext } from '../../../kit';
import { addressOf } from '../addresses';
import { RaiseDispute } from '../disputes/raise-dispute';
import { useLine, useStatement } from '../reads';
import type { Line, Ruler, Statement } from '../shapes';
import { AmountOfLine } from '../statements/lines';
import { codeOf, DIRECTIONS, lackInWords, nameOfGate, usePayer } from '../words';
import { Formula } from './formula';
import { Coupling, Series, Terms } from './inputs';
import { Ladder } from './ladder';
import { Picture, usePicture, type GatePicture } from './picture';
import { PriceHistory } from './price-history';
import { Sources } from './sources';

interface Props {
  statement: Statement;
  line: Line;
}

const RULER = ['capabilityMw', 'tecMw', 'nesoLimitMw', 'remoteLimitMw', 'allocatedMw'] as const;

function DayOfLine({ statement, line, start, end }: Props & Record<'start' | 'end', string>) {
  const { direction, stage = 'day-ahead', gate, picture } = line;
  const day = usePicture(codeOf(statement.party), dateOf(start, 'UK'));
  const draw = (gates: GatePicture[]) => {
    const periods = gates.filter(
      (each) => each.direction === direction && each.stage === stage && each.gate === gate,
    );
    const now = periods.find((each) => each.start === start);
    const hasChanged = picture && RULER.some((name) => picture[name] !== now?.[name]);
    return (
      <>
        {hasChanged && (
          <Callout tone="warn">
            This period&apos;s data has changed since the run. The picture shows it as it is now.
          </Callout>
        )}
        <Picture periods={periods} marked={{ start, end }} />
      </>
    );
  };
  return (
    <Panel
      title="The picture"
      about="The whole day at this gate. The dotted frame is this line's period."
    >
      <Loaded query={day}>{draw}</Loaded>
    </Panel>
  );
}

function RulerFacts({ picture }: { picture: Ruler }) {
  const limit = (mw: number | null | undefined) => (typeof mw === 'number' ? formatMw(mw) : 'None');
  return (
    <Panel title="At this gate">
      <Facts
        of={{
          Capability: formatMw(picture.capabilityMw),
          'TEC reduced to': typeof picture.tecMw === 'number' && formatMw(picture.tecMw),
          "NESO's limit": limit(picture.nesoLimitMw),
          'Remote limit': limit(picture.remoteLimitMw),
          'Already allocated': formatMw(picture.allocatedMw),
        }}
      />
    </Panel>
  );
}

function Reference({ line: { trade, reference, type } }: Pick<Props, 'line'>) {
  const [, dispute] = /^dispute (\d+)$/.exec(reference ?? '') ?? [];
  const isManual = reference?.startsWith('manual line');
  const facts = {
    Trade: trade && <To to={addressOf.trade(trade)}>{trade}</To>,
    Dispute: dispute && <To to={addressOf.dispute(dispute)}>Dispute {dispute}</To>,
    'Entered by hand': isManual && `As ${reference}`,
    Auction: type === 'capacity' && !dispute && !isManual && reference,
  };
  return (
    Object.values(facts).some(Boolean) && (
      <Panel title="It comes from">
        <Facts of={facts} />
      </Panel>
    )
  );
}

function HalfHours({ line }: Pick<Props, 'line'>) {
  const halfHours = line.evidence?.result.working?.halfHours;
  return (
    halfHours && (
      <Panel flush title="Delivery">
        <Table
          label="Delivery by half hour"
          rows={halfHours}
          columns={[
            { header: 'From', cell: ({ start }) => <Time at={start} format="time" /> },
            { header: 'Owed', unit: 'MW', value: (row) => row.owedMw },
            { header: 'Delivered', unit: 'MW', value: (row) => row.deliveredMw },
            { header: 'Short, after relief', unit: 'MW', value: (row) => row.shortfallMw },
          ]}
        />
      </Panel>
    )
  );
}

function Figures({ statement, line }: Props) {
  const payerOf = usePayer();
  const { amount, restrictedMw, nesoMw, volumeMw, energyMwh, price, uncapped } = line;
  const currency = line.currency ?? undefined;
  const figure = (label: string, value: string | number | undefined, unit: string) =>
    value !== undefined && (
      <Stat label={label}>
        <Num value={value} unit={unit} />
      </Stat>
    );
  return (
    <Stats>
      <Stat label="Amount" note={amount !== null && payerOf(statement, amount)}>
        <AmountOfLine line={line} />
      </Stat>
      {uncapped && (
        <Stat label="Before the cap">
          <Money value={uncapped} currency={currency} />
        </Stat>
      )}
      {figure('Newly cut at this gate', restrictedMw, 'MW')}
      {figure("NESO's share", nesoMw, 'MW')}
      {figure('Volume', volumeMw, 'MW')}
      {figure('Energy', energyMwh, 'MWh')}
      {price && (
        <Stat label="Price">
          <Money value={price} currency={currency} per="MWh" />
        </Stat>
      )}
    </Stats>
  );
}

function LineView({ statement, line }: Props) {
  const { id, subject, kind, lineCount } = statement;
  const { number, item, start, end, direction, working, missing, picture } = line;
  const place = [
    direction && DIRECTIONS[direction],
    nameOfGate(line),
    `Line ${number} of ${lineCount}`,
  ];
  const step = (label: string, to: number) =>
    to >= 1 &&
    to <= lineCount && (
      <Button variant="default" component={Link} to={addressOf.line(id, to)}>
        {label}
      </Button>
    );
  return (
    <Page
      title={item}
      back={{ to: addressOf.statement(id, { tab: 'lines' }), label: subject }}
      about={
        <span className="period-of-line">
          {start && end && (
            <>
              <Period of={{ start, end }} format="full" /> ·{' '}
            </>
          )}
          {place.filter(Boolean).join(' · ')}
        </span>
      }
      actions={
        <>
          {step('Previous', number - 1)}
          {step('Next', number + 1)}
          <RaiseDispute statement={statement} line={line} />
        </>
      }
    >
      {missing && (
        <Callout tone="warn" title="It has no amount until these are known">
          <ul>
            {missing.map((lack) => (
              <li key={lack}>{lackInWords(lack)}</li>
            ))}
          </ul>
        </Callout>
      )}
      <Figures statement={statement} line={line} />
      <div className="with-aside working">
        <div className="stack">
          {working && (
            <Panel title="Working" about={working.clause}>
              <Formula working={working} />
            </Panel>
          )}
          <Ladder {...working} />
          <PriceHistory {...working} />
          <Coupling {...working} />
          {kind === 'ntc' && start && end && direction && (
            <DayOfLine {...{ statement, line, start, end }} />
          )}
          <HalfHours line={line} />
          <Sources statement={statement} line={line} />
        </div>
        <div className="stack">
          {picture && <RulerFacts picture={picture} />}
          {working && <Terms line={line} working={working} />}
          <Series {...working} />
          <Reference line={line} />
        </div>
      </div>
    </Page>
  );
}

export default function LinePage() {
  const { id = '', number } = useParams();
  const [statement, line, zone] = [useStatement(id), useLine(id, Number(number)), useZone()];
  const draw = (its: Statement, found: Line | null) =>
    found ? (
      <ZoneContext value={its.kind === 'capacity' ? 'CET' : zone}>
        <LineView statement={its} line={found} />
      </ZoneContext>
    ) : (
      <Page title="Not found" back={{ to: addressOf.statement(id), label: its.subject }}>
        <Empty title="The statement has no such line" />
      </Page>
    );
  return (
    <Loaded query={statement}>
      {(its) => <Loaded query={line}>{(found) => draw(its, found)}</Loaded>}
    </Loaded>
  );
}
