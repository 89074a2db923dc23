import { StreamableFile } from '@nestjs/common';

export const FILE_TYPES = {
  csv: 'text/csv; charset=utf-8',
  pdf: 'application/pdf',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  text: 'text/plain; charset=utf-8',
  xml: 'application/xml; charset=utf-8',
  /** Whatever somebody sent, which a browser must save and never show. */
  bytes: 'application/octet-stream',
} as const;
export type FileType = keyof typeof FILE_TYPES;

export function download(name: string, type: FileType, content: Uint8Array): StreamableFile {
  const disposition = `attachment; filename="${name.replace(/[^\w .()-]/g, '_')}"`;
  return new StreamableFile(content, { type: FILE_TYPES[type], disposition });
}

export function csvDownload(name: string, csv: string): StreamableFile {
  return download(`${name}.csv`, 'csv', Buffer.from(csv));
}
