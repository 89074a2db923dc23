import { list, send, useHasRole, useNow, useRead, type Schema } from '../../api';
import {
  Action,
  dateOf,
  Exact,
  field,
  formatMonth,
  Page,
  Panel,
  Status,
  Table,
  Unreadable,
  useParam,
  type Column,
  type Field,
} from '../../kit';

type LinkFacts = Schema<'LinkFacts'>;
type Link = Schema<'Interconnector'> & { facts: LinkFacts[] };

const LOSS_PLACES = [
  { value: 'both-ends', label: 'Half at each end' },
  { value: 'receiving-end', label: 'At the receiving end' },
] as const;

const percentOf = (fraction?: string | null) =>
  fraction ? new Exact(fraction).times(100).toFixed() : undefined;

function lossField(fraction?: string | null): Field<string | null> {
  const percent = field.decimal('Total loss', {
    optional: true,
    unit: '%',
    half: true,
    initial: percentOf(fraction),
  });
  return {
    ...percent,
    read: (held, zone) => {
      const typed = percent.read(held, zone);
      if (typed === undefined) return null;
      const loss = new Exact(typed).div(100);
      if (loss.lt(0) || loss.gte(1)) throw new Unreadable('must be from 0 to below 100');
      return loss.toFixed();
    },
  };
}

async function readLinks(): Promise<Link[]> {
  const withFacts = async (link: Schema<'Interconnector'>) => ({
    ...link,
    facts: await list('/v1/interconnectors/{code}/facts', { path: { code: link.code } }),
  });
  return Promise.all((await list('/v1/interconnectors')).map(withFacts));
}

function factColumns<Row>(of: (row: Row) => LinkFacts | undefined): Column<Row>[] {
  return [
    {
      header: 'Regime',
      value: (row) => of(row) && (of(row)?.regime === 'explicit' ? 'Explicit' : 'Implicit'),
    },
    { header: 'Capacity', unit: 'MW', value: (row) => of(row)?.capacityMw },
    { header: 'Total loss', unit: '%', decimals: 3, value: (row) => percentOf(of(row)?.totalLoss) },
    {
      header: 'Loss falls',
      value: (row) => LOSS_PLACES.find(({ value }) => value === of(row)?.lossFallsAt)?.label,
    },
    {
      header: 'Loss is',
      cell: (row) =>
        of(row)?.lossConfirmed ? (
          <Status tone="good">Confirmed</Status>
        ) : (
          <Status tone="warn">Unconfirmed</Status>
        ),
    },
  ];
}

function SaveLink({ link }: { link?: Link }) {
  const details = {
    name: field.text('Name', { initial: link?.name }),
    farZone: field.text('Bidding zone at the far end', {
      initial: link?.farZone,
      placeholder: 'FR',
    }),
  };
  const save = (code: string, body: Schema<'InterconnectorDetails'>) =>
    send('put', '/v1/interconnectors/{code}', { path: { code }, body });
  return link ? (
    <Action
      label="Edit"
      title={`Edit ${link.name}`}
      submit="Save"
      fields={details}
      run={(body) => save(link.code, body)}
      done="Saved"
    />
  ) : (
    <Action
      primary
      label="Add an interconnector"
      fields={{
        code: field.text('Code', {
          hint: 'Capitals and digits. An existing code edits that link.',
        }),
        ...details,
      }}
      run={({ code, ...body }) => save(code.toUpperCase(), body)}
      done="Saved. Now give it its facts."
    />
  );
}

/** Corrects one set of facts, or starts a new one from the latest. */
function SaveFacts({ link, facts }: { link: Link; facts?: LinkFacts }) {
  const from = facts ?? link.facts.at(-1);
  const fields = {
    regime: field.choice('Regime', ['explicit', 'implicit'], { initial: from?.regime, half: true }),
    capacityMw: field.number('Capacity', { initial: from?.capacityMw, unit: 'MW', half: true }),
    totalLoss: lossField(from?.totalLoss),
    lossFallsAt: field.choice('The loss falls', LOSS_PLACES, {
      initial: from?.lossFallsAt,
      half: true,
    }),
    lossConfirmed: field.flag('The loss is confirmed', {
      initial: facts?.lossConfirmed,
      hint: 'An unconfirmed loss reaches no invoice.',
    }),
  };
  const save = (validFrom: string, body: Schema<'NewLinkFacts'>) =>
    send('put', '/v1/interconnectors/{code}/facts/{validFrom}', {
      path: { code: link.code, validFrom },
      body,
    });
  const common = {
    submit: 'Save',
    done: 'Saved',
    consequence: 'Later runs of these months will use them. Issued invoices do not change.',
  };
  return facts ? (
    <Action
      {...common}
      compact
      label="Correct or confirm"
      title={`${link.name} from ${formatMonth(facts.validFrom.slice(0, 7))}`}
      fields={fields}
      run={(body) => save(facts.validFrom, body)}
    />
  ) : (
    <Action
      {...common}
      label="New facts from a month"
      fields={{ validFrom: field.month('From the start of'), ...fields }}
      run={({ validFrom, ...body }) => save(`${validFrom}-01`, body)}
    />
  );
}

export default function LinksPage() {
  const links = useRead(['links-with-facts'], readLinks, { refreshOn: ['interconnector.'] });
  const today = dateOf(useNow(), 'UK');
  const isAdmin = useHasRole('admin');
  const [code, choose] = useParam('link');
  const link = links.data?.find((each) => each.code === code);
  return (
    <Page
      title="Interconnectors"
      about="As they stand today. Choose one for its dated facts."
      actions={isAdmin && <SaveLink />}
    >
      <Panel flush>
        <Table
          label="Interconnectors"
          rows={links}
          onSelect={(row) => choose(row.code)}
          isSelected={(row) => row.code === code}
          columns={[
            { header: 'Name', value: (row) => row.name },
            { header: 'Code', value: (row) => row.code },
            { header: 'Far zone', value: (row) => row.farZone },
            ...factColumns<Link>(({ facts }) =>
              facts.findLast(({ validFrom }) => validFrom <= today),
            ),
          ]}
        />
      </Panel>
      {link && (
        <Panel
          flush
          title={`Facts of ${link.name}`}
          about="Each holds until the next."
          actions={
            isAdmin && (
              <>
                <SaveLink link={link} />
                <SaveFacts link={link} />
              </>
            )
          }
        >
          <Table
            label={`Facts of ${link.name}`}
            rows={link.facts}
            rowKey={({ validFrom }) => validFrom}
            empty="It has no facts yet"
            columns={[
              { header: 'From', kind: 'date', value: ({ validFrom }) => validFrom },
              ...factColumns<LinkFacts>((facts) => facts),
              isAdmin && {
                header: 'Actions',
                kind: 'actions',
                cell: (facts) => <SaveFacts link={link} facts={facts} />,
              },
            ]}
          />
        </Panel>
      )}
    </Page>
  );
}
