import type { Layout } from './layout';

/** What a file may not say about itself. */
export interface ReadOptions {
  /** A bidding zone, such as `FR`. Not a time zone. */
  zone?: string;
  /** Any name of a link. */
  interconnector?: string;
}

/** One kind of file that Tieline imports. */
export interface FileReader<Kind extends string = string, Row = unknown> {
  kind: Kind;
  /** The zone that every file of this kind is about, where there is only one. */
  zone?: string;
  /** `options.interconnector` is a link's code by now. */
  layouts(options: ReadOptions): Layout<Row>[];
}
