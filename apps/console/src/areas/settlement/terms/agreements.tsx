import { useHasRole, useList, type Schema } from '../../../api';
import { Exact, Facts, formatDate, formatMw, Panel, Stamped, Status, Table } from '../../../kit';
import { useLinks, useParam } from '../../../kit';
import { nameOfGate, VAT_TREATMENTS } from '../words';
import * as words from './agreement-words';
import { calendarInWords, isReplaced, keyOf, pricesInWords } from './dated-terms';
import { EditAgreement } from './edit-agreement';

const FROM_FACTS = "From the link's facts";

const lossInWords = (loss?: string) =>
  loss ? `${new Exact(loss).times(100).toFixed()}%` : FROM_FACTS;

function Terms({ of }: { of: Schema<'Agreement'> }) {
  const [links, isAdmin] = [useLinks(), useHasRole('admin')];
  const { sources = {}, regime, capacityMw, vat, paymentsFrom } = of;
  return (
    <Panel
      title={`${links.nameOf(of.interconnector)} from ${formatDate(of.validFrom)}, version ${of.version}`}
      actions={isAdmin && <EditAgreement key={keyOf(of)} of={of} />}
    >
      <div className="columns">
        <Facts
          of={{
            Regime: regime ? words.REGIMES[regime] : FROM_FACTS,
            Capacity: capacityMw ? formatMw(capacityMw) : FROM_FACTS,
            'Sending loss': lossInWords(of.sendingLoss),
            'Receiving loss': lossInWords(of.receivingLoss),
            'Firmness deadline': `${of.firmnessDeadline} CET`,
            'Payments start': paymentsFrom
              ? formatDate(paymentsFrom)
              : 'Not yet, so statements are shadow ones',
            'Due dates': calendarInWords(of.calendar),
            VAT: vat ? VAT_TREATMENTS[vat] : "The owner's setting",
            Prices: pricesInWords(sources),
          }}
        />
        <Facts
          of={{
            'Capability from': words.CAPABILITY_SOURCES[sources.capability ?? 'outages'],
            'Allocation from': words.ALLOCATION_SOURCES[sources.allocated ?? 'nominations'],
            'A cut is paid':
              of.paidOnceAcrossStages === false ? 'At each gate' : 'Once across gates',
            "Method 1's price": words.ACCESS_RULES_PRICES[sources.accessRulesPrice ?? 'spread'],
            'Method 2 uses': words.COUPLING_SOURCES[sources.coupling ?? 'none'],
            'A negative spread': of.floorSpreadAtZero === false ? 'Counts' : 'Counts as zero',
            "Method 3's sign follows": words.IMBALANCE_SIGNS[of.imbalanceSign],
            'Method 4a, every bid served':
              words.UNDERSUBSCRIBED_PRICES[of.undersubscribedPrice ?? 'zero'],
          }}
        />
      </div>
      <div className="panel">
        <Table
          label="Gates"
          rows={of.stages}
          columns={[
            { header: 'Gate', cell: nameOfGate },
            { header: 'Limits fixed', cell: (gate) => `${gate.limitsAt} CET` },
            { header: 'Covers', cell: ({ from = '00:00', to = '24:00' }) => `${from}–${to} CET` },
            { header: 'Price auction', value: (gate) => gate.priceAuction },
            { header: "Results' names end", value: (gate) => gate.auctionSuffix },
            {
              header: 'Rights open to gate',
              kind: 'number',
              value: (gate) => gate.rightsOpenUntil,
            },
          ]}
        />
      </div>
    </Panel>
  );
}

export function Agreements() {
  const [links, isAdmin] = [useLinks(), useHasRole('admin')];
  const [chosen, choose] = useParam('agreement');
  const agreements = useList('/v1/settlement/agreements');
  const { data: all = [] } = agreements;
  const shown = all.find((each) => keyOf(each) === chosen) ?? all[0];
  return (
    <>
      <Panel flush title="Agreements" actions={isAdmin && <EditAgreement />}>
        <Table
          label="Agreements"
          rows={agreements}
          onSelect={(row) => choose(keyOf(row))}
          isSelected={(row) => row === shown}
          maxHeight={280}
          empty="No agreement has been saved"
          columns={[
            { header: 'Interconnector', value: (row) => links.nameOf(row.interconnector) },
            { header: 'From', kind: 'date', value: (row) => row.validFrom },
            { header: 'Version', kind: 'number', value: (row) => row.version },
            { header: 'Time unit', unit: 'min', value: (row) => row.marketTimeUnitMinutes },
            { header: 'Saved', cell: (row) => <Stamped stamp={row.saved} /> },
            {
              header: 'Status',
              cell: (row) =>
                isReplaced(row, all) ? (
                  <Status>Replaced</Status>
                ) : (
                  <Status tone="good">Stands</Status>
                ),
            },
          ]}
        />
      </Panel>
      {shown && <Terms of={shown} />}
    </>
  );
}
