// What `BACKGROUND` can run. Nothing that these import may load `#platform` or TypeORM.
export { loadPdfWriter, writeInvoicePdf } from '#formats';
export { assessImport } from './imports/assessment';
export { readImport } from './imports/read-import';
export { writeInvoiceBacking } from './invoices/invoice-backing-file';
export { pageOfVersions } from './market-data/version-page';
export { amountsOfMonth, coverageOfMonth, packNtcStatement } from './ntc/month-tasks';
export { writeStatementBacking } from './statements/backing-data';
