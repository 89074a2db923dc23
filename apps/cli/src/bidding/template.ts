import type { TielineClient } from '#client';
import type { TableFileFormat } from '#formats';
import { writeNew } from '../offline/files';
import { chooseAuction, type AuctionOptions } from './choose-auction';
import { atPlatform, tell, type PlatformOptions } from './platform';

export type TemplateOptions = PlatformOptions &
  AuctionOptions & { output?: string; format?: TableFileFormat };

async function bidTemplate(
  client: TielineClient,
  options: AuctionOptions,
  format: TableFileFormat,
): Promise<{ name: string; content: Uint8Array }> {
  const { desk, id } = await chooseAuction(client, options);
  return { name: `bids-${id.replace(/[^\w-]/g, '_')}`, content: await desk.template(id, format) };
}

export function template(kind: 'bids' | 'lots', options: TemplateOptions): Promise<void> {
  const { output, format = /\.csv$|^-$/i.test(output ?? '') ? 'csv' : 'xlsx' } = options;
  return atPlatform(options, async (client) => {
    const { name, content } =
      kind === 'bids'
        ? await bidTemplate(client, options, format)
        : { name: 'lots', content: await client.download(`/v1/lots/template?format=${format}`) };
    const file = output ?? `${name}.${format}`;
    await writeNew(file, content);
    if (file !== '-') tell(`Saved ${file}`);
  });
}
