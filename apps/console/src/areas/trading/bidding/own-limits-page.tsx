import { send, useGet, useMe } from '../../../api';
import { Facts, field, Form, formatMw, formatPrice, Loaded, Page, Panel } from '../../../kit';
import { PRICE } from '../words';

/** Procurement Framework 6.18. */
export default function OwnLimitsPage() {
  const path = { code: useMe().participant ?? '' };
  const limits = useGet(
    '/v1/participants/{code}/limits',
    { path },
    { refreshOn: ['participant.'] },
  );
  const settings = useGet('/v1/settings', {}, { refreshOn: ['settings.'] });
  return (
    <Page
      title="Own limits"
      about="Guards against a slip. A bid outside them is refused, however it is sent. Only your company sees them."
    >
      <div className="columns">
        <Panel
          title="Your limits"
          about="They apply from your next submission. Acknowledged bids stand."
        >
          <Loaded query={limits}>
            {({ priceCap, priceFloor, maxVolumeMw }) => (
              <Form
                key={[priceCap, priceFloor, maxVolumeMw].join()}
                fields={{
                  priceCap: field.decimal('Price cap', {
                    optional: true,
                    unit: PRICE,
                    initial: priceCap,
                    hint: 'Every price must be below it.',
                  }),
                  priceFloor: field.decimal('Price floor', {
                    optional: true,
                    unit: PRICE,
                    initial: priceFloor,
                    hint: 'Every price must be above it.',
                  }),
                  maxVolumeMw: field.number('Largest volume', {
                    optional: true,
                    unit: 'MW',
                    initial: maxVolumeMw,
                    hint: 'For any one bid.',
                  }),
                }}
                run={(body) => send('put', '/v1/participants/{code}/limits', { path, body })}
                done="Your limits are saved"
              />
            )}
          </Loaded>
        </Panel>
        <Panel title="The operator's limits" about="These apply to every participant.">
          <Loaded query={settings}>
            {({ priceCap, priceFloor, maxVolumeMw, maxBidsPerLot }) => (
              <Facts
                of={{
                  'Price cap': formatPrice(priceCap),
                  'Price floor': formatPrice(priceFloor),
                  'Largest volume': maxVolumeMw ? formatMw(maxVolumeMw) : "The lot's own",
                  'Bids for one lot': `At most ${maxBidsPerLot ?? ''}`,
                }}
              />
            )}
          </Loaded>
        </Panel>
      </div>
    </Page>
  );
}
