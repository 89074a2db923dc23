import { send, useGet, useHasRole, type Schema } from '../../api';
import { Action, Facts, field, Loaded, Money, Num, Panel } from '../../kit';

type Settings = Schema<'MarketSettings'>;

const onOrOff = (flag?: boolean) => (flag ? 'On' : 'Off');

function Edit({ settings }: { settings: Settings }) {
  const price = { unit: '£/MWh', half: true };
  const lead = { unit: 'min', half: true };
  return (
    <Action
      label="Edit"
      title="Market settings"
      submit="Save"
      consequence="They hold at once, and participants are told."
      fields={{
        tradeAuctions: field.flag('Trade auctions can be opened', {
          initial: settings.tradeAuctions,
          half: true,
        }),
        capacityAuctions: field.flag('Capacity auctions can be opened', {
          initial: settings.capacityAuctions,
          half: true,
        }),
        priceFloor: field.decimal('Prices must be above', {
          initial: settings.priceFloor,
          ...price,
        }),
        priceCap: field.decimal('Prices must be below', { initial: settings.priceCap, ...price }),
        maxVolumeMw: field.number('Largest bid', {
          initial: settings.maxVolumeMw,
          optional: true,
          unit: 'MW',
          half: true,
        }),
        maxBidsPerLot: field.number('Bids for a lot, each participant', {
          initial: settings.maxBidsPerLot,
          half: true,
        }),
        nominationGateMinutes: field.number('Requests end before delivery', {
          initial: settings.nominationGateMinutes,
          ...lead,
        }),
        notificationWarningMinutes: field.number('Elexon warning before delivery', {
          initial: settings.notificationWarningMinutes,
          ...lead,
        }),
        deliveryToleranceMw: field.number('Delivery tolerance', {
          initial: settings.deliveryToleranceMw,
          unit: 'MW',
          half: true,
        }),
        publishBids: field.flag('Publish bids', {
          initial: settings.publishBids,
          hint: 'Opens the bids of every closed auction, past ones too, to anyone.',
        }),
      }}
      run={(typed) =>
        send('patch', '/v1/settings', {
          body: { ...typed, maxVolumeMw: typed.maxVolumeMw ?? null },
        })
      }
      done="The market's settings are saved"
    />
  );
}

export function MarketSettingsPanel() {
  const query = useGet('/v1/settings');
  const edit = useHasRole('admin') && query.data && <Edit settings={query.data} />;
  return (
    <Panel title="Market" actions={edit}>
      <Loaded query={query}>
        {(settings) => (
          <Facts
            of={{
              'Trade auctions': onOrOff(settings.tradeAuctions),
              'Capacity auctions': onOrOff(settings.capacityAuctions),
              'Prices must be above': <Money value={settings.priceFloor} per="MWh" />,
              'Prices must be below': <Money value={settings.priceCap} per="MWh" />,
              'Largest bid': settings.maxVolumeMw ? (
                <Num value={settings.maxVolumeMw} unit="MW" />
              ) : (
                'No limit'
              ),
              'Bids for a lot, each participant': <Num value={settings.maxBidsPerLot} />,
              'Requests end before delivery': (
                <Num value={settings.nominationGateMinutes} unit="min" />
              ),
              'Elexon warning before delivery': (
                <Num value={settings.notificationWarningMinutes} unit="min" />
              ),
              'Delivery tolerance': <Num value={settings.deliveryToleranceMw} unit="MW" />,
              'Bids of closed auctions': settings.publishBids ? 'Published' : 'Not published',
            }}
          />
        )}
      </Loaded>
    </Panel>
  );
}
