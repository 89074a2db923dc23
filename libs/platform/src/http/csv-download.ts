import { StreamableFile } from '@nestjs/common';

/** The name must be made of checked values, such as codes and months. */
export function csvDownload(name: string, csv: string): StreamableFile {
  return new StreamableFile(Buffer.from(csv), {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${name}.csv"`,
  });
}
