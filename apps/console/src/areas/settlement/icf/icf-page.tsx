import { Group } from '@mantine/core';
import { useHasRole, useList, type Schema } from '../../../api';
import { Empty, Exact, Facts, formatDate, Loaded, Money, Page, Panel, Status } from '../../../kit';
import { To, useLinks } from '../../../kit';
import { addressOf } from '../addresses';
import { shaped } from '../reads';
import type { IcfAssessment, IcfValuation } from '../shapes';
import { Formula } from '../working/formula';
import { ASSESSMENTS, Provisional, Reconcile, Withdraw } from './icf-actions';

const datesInWords = ({ start, end }: Schema<'Dates'>) =>
  `${formatDate(start)} to ${formatDate(end)}`;

function Valuation(props: { title: string; of: IcfValuation; currency: string }) {
  const { statement, status, case: given, result } = props.of;
  const money = (value?: string) => value && <Money value={value} currency={props.currency} />;
  return (
    <div className="columns">
      <div className="stack">
        <Group gap="xs">
          <h3>
            <To to={addressOf.statement(statement)}>{props.title}</To>
          </h3>
          <Status of={status} />
        </Group>
        <Facts
          of={{
            'Amount assessed': money(given.amount),
            'Discount rate': `${new Exact(result.working.odr).times(100).toFixed()}%`,
            Measured: datesInWords(given.measurement),
            Settled: datesInWords(given.settlement),
            Reconciled: given.reconciliation ? datesInWords(given.reconciliation) : undefined,
            ICF: <strong>{money(result.icf)}</strong>,
            Reconciliation: result.reconciliation && (
              <strong>{money(result.reconciliation)}</strong>
            ),
          }}
        />
      </div>
      <div className="stack">
        <Formula working={result.working} />
      </div>
    </div>
  );
}

function Assessment({ of }: { of: IcfAssessment }) {
  const [links, isAnalyst] = [useLinks(), useHasRole('analyst')];
  const { interconnector, assessment, currency, provisional, final } = of;
  const name = `${links.nameOf(interconnector)}, ${datesInWords(provisional.case.measurement)}`;
  const isInvoiced = provisional.status === 'invoiced';
  const isOpen = !isInvoiced && provisional.status !== 'withdrawn';
  return (
    <Panel
      title={name}
      about={`${ASSESSMENTS[assessment]} assessment period`}
      actions={
        isAnalyst && (
          <>
            {isOpen && <Withdraw of={of} name={name} />}
            {!isInvoiced && <Provisional of={of} />}
            {isInvoiced && final?.status !== 'invoiced' && <Reconcile of={of} />}
          </>
        )
      }
    >
      <Valuation title="Provisional statement" of={provisional} currency={currency} />
      {final && <Valuation title="Reconciliation statement" of={final} currency={currency} />}
    </Panel>
  );
}

export default function IcfPage() {
  const assessments = shaped<IcfAssessment[]>(useList('/v1/settlement/icf'));
  return (
    <Page
      title="Cap and floor"
      about="ICF carries an assessment's adjustment to the time when it is paid. The operator pays a positive one."
      actions={useHasRole('analyst') && <Provisional />}
    >
      <Loaded query={assessments}>
        {(all) =>
          all.length > 0 ? (
            all.map((each) => <Assessment key={each.id} of={each} />)
          ) : (
            <Panel>
              <Empty title="No assessment has been entered" />
            </Panel>
          )
        }
      </Loaded>
    </Page>
  );
}
