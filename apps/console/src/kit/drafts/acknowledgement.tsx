import { get, saveFile, useGet } from '../../api';
import { Download } from '../files';
import { Time } from '../values';

const ROUTES = {
  trade: '/v1/auctions/{id}/bids/acknowledgement',
  capacity: '/v1/capacity/auctions/{id}/bids/acknowledgement',
} as const;

const BY_CHANNEL = { platform: '', email: ' by email', phone: ' by telephone' } as const;

interface OfAuction {
  kind: keyof typeof ROUTES;
  id: string;
}

export function Receipt({ kind, id }: OfAuction) {
  const save = async () => {
    const acknowledgement = await get(ROUTES[kind], { path: { id } });
    const file = new Blob([JSON.stringify(acknowledgement, null, 2)], { type: 'application/json' });
    saveFile(`${id}-receipt-${acknowledgement.version}.json`, file);
  };
  return <Download label="Signed receipt" run={save} />;
}

/** "Version 2, received at 11:04:09 GMT". */
export function Received({ kind, id, version }: OfAuction & { version: number }) {
  const { data } = useGet(ROUTES[kind], { path: { id } }, { refreshOn: ['bids.'] });
  if (data?.version !== version) return `Version ${version}`;
  return (
    <>
      Version {version}, received at <Time at={data.receivedAt} format="seconds" />
      {BY_CHANNEL[data.channel]}
    </>
  );
}
