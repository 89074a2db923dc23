import { z } from 'zod';
import { envelopeOf } from '../documents/records';
import { list, maybe, name } from '../documents/values';
import type { XmlDocument } from '../documents/xml';
import { lookupTable } from '../lookup-table';
import type { MarketFile } from '../market/market-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';
import { readAcknowledgement } from './acknowledgement';
import { readImbalancePrices } from './imbalance-prices';
import { readNominations } from './nominations';
import { readOfferedCapacity } from './offered-capacity';
import { readPrices } from './prices';
import { readSeries, type Reply } from './series';

type Reader = (reply: Reply, options: ReadOptions) => MarketFile;

const READERS = lookupTable<{ valueField: string; read: Reader }>({
  A44: { valueField: 'price.amount', read: readPrices },
  A85: { valueField: 'imbalance_Price.amount', read: readImbalancePrices },
  A26: { valueField: 'quantity', read: readNominations },
  A31: { valueField: 'quantity', read: readOfferedCapacity },
});

const DOCUMENT = z.object({
  type: name,
  'area_Domain.mRID': maybe(name),
  'controlArea_Domain.mRID': maybe(name),
  TimeSeries: list,
});

export function isEntsoe({ root }: XmlDocument): boolean {
  return root.endsWith('_MarketDocument');
}

export function readEntsoe(all: readonly XmlDocument[], options: ReadOptions): MarketFile {
  const isAcknowledgement = ({ root }: XmlDocument): boolean => root.startsWith('Acknowledgement');
  const empty = all
    .filter(isAcknowledgement)
    .map(({ content }) => readAcknowledgement(content, options));
  const documents = all
    .filter((document) => !isAcknowledgement(document))
    .map(({ content }) => envelopeOf(DOCUMENT, content, 'a document of ENTSO-E'));
  if (documents.length === 0 && empty[0]) return empty[0];

  const type = [...new Set(documents.map((document) => document.type))].join(' and ');
  const reader = READERS[type];
  if (!reader) {
    const known = Object.keys(READERS).join(', ');
    const message = `holds ENTSO-E's document type ${type}: Tieline reads ${known}, one type to a file`;
    throw refusedFile('unrecognised-file', message);
  }
  const series = documents.flatMap((document) => {
    const area = document['area_Domain.mRID'] ?? document['controlArea_Domain.mRID'];
    return document.TimeSeries.map((each) => ({ 'area_Domain.mRID': area, ...(each as object) }));
  });
  const warnings = empty.flatMap((file) => file.warnings);
  return reader.read(
    { series: readSeries(series, reader.valueField, warnings), warnings },
    options,
  );
}
