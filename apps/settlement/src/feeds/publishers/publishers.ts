import type { FeedName } from '../feed.dto';
import { ELEXON } from './elexon';
import { ELIA } from './elia';
import { ENTSOE } from './entsoe';
import { HMRC } from './hmrc';
import { JAO } from './jao';
import type { Publisher } from './publisher';

export const PUBLISHERS: Readonly<Record<FeedName, Publisher>> = {
  entsoe: ENTSOE,
  elexon: ELEXON,
  jao: JAO,
  hmrc: HMRC,
  elia: ELIA,
};
