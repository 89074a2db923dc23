import { STAFF, useHasRole, useList, useMe, type Schema } from '../../../api';
import { Empty, Exact, Facts, Loaded, Panel, Search, Status, Table, useParam } from '../../../kit';
import { choicesOf, VAT_TREATMENTS } from '../words';
import { calendarInWords } from './dated-terms';
import { EditParty, VAT_KINDS } from './edit-party';
import { usePartyChoices } from './party-choices';

type Party = Schema<'Party'>;

function factsOf({ name, address, vatNumber, accounts = [], vat, issuing, tradeCalendar }: Party) {
  const banks = accounts.map(({ currency, accountName, iban, bic }) => {
    const lines = [accountName, iban, bic].filter(Boolean).join('\n');
    return [
      `${currency} account`,
      <span key={currency} className="as-written">
        {lines}
      </span>,
    ] as const;
  });
  const treatments = choicesOf(VAT_KINDS).map(({ value, label }) => {
    const treatment = vat?.[value];
    return [`VAT on ${label}`, treatment && VAT_TREATMENTS[treatment]] as const;
  });
  return {
    'Legal name': name,
    Address: <span className="as-written">{address.join('\n')}</span>,
    'VAT number': vatNumber ?? 'None',
    ...Object.fromEntries(banks),
    'Issues invoices':
      issuing &&
      `As ${issuing.numberPrefix}, with VAT at ${new Exact(issuing.vatRate).times(100).toFixed()}%`,
    ...Object.fromEntries(treatments),
    'Trade due dates': tradeCalendar && calendarInWords(tradeCalendar),
  };
}

function Details({ id, name, of }: { id: string; name: string; of?: Party }) {
  const isAdmin = useHasRole('admin');
  return (
    <Panel
      title={name}
      about="As its invoices show it"
      actions={isAdmin && <EditParty key={id} id={id} name={name} of={of} />}
    >
      {of ? (
        <Facts of={factsOf(of)} />
      ) : (
        <Empty title="No details are set">
          The operator&apos;s administrator sets them before the first invoice.
        </Empty>
      )}
    </Panel>
  );
}

function AllParties({ saved }: { saved: readonly Party[] }) {
  const { operator, owners, participants } = usePartyChoices();
  const [[chosen, choose], [search]] = [useParam('party'), useParam('q')];
  const all = [operator, ...owners, ...participants];
  const shown = all.find(({ value }) => value === chosen) ?? operator;
  const savedAs = (id: string) => saved.find((party) => party.id === id);
  return (
    <div className="columns">
      <Panel flush title="Parties" actions={<Search />}>
        <Table
          label="Parties"
          rows={all}
          search={search}
          maxHeight="65vh"
          onSelect={({ value }) => choose(value)}
          isSelected={({ value }) => value === shown.value}
          columns={[
            { header: 'Party', wrap: true, value: (party) => party.label },
            {
              header: 'Details',
              value: ({ value }) => savedAs(value)?.name,
              cell: ({ value }) =>
                savedAs(value) ? <Status tone="good">Set</Status> : <Status>Not set</Status>,
            },
          ]}
        />
      </Panel>
      <Details id={shown.value} name={shown.label} of={savedAs(shown.value)} />
    </div>
  );
}

export function Parties() {
  const [me, isStaff] = [useMe(), useHasRole(...STAFF)];
  return (
    <Loaded query={useList('/v1/settlement/parties')}>
      {(saved) =>
        isStaff ? (
          <AllParties saved={saved} />
        ) : (
          <Details id={me.organisation} name={me.organisationName} of={saved[0]} />
        )
      }
    </Loaded>
  );
}
