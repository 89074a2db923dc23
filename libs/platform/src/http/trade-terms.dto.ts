import { DIRECTIONS, type DecimalText, type Direction, type Instant } from '#domain';
import {
  ChoiceField,
  DecimalField,
  InstantField,
  TextField,
  WholeField,
} from '../validation/fields';

/** How both apps show a trade in their replies. */
export class TradeTerms {
  @TextField() auction!: string;
  @WholeField() lot!: number;
  @ChoiceField(DIRECTIONS, { description: "The operator's side" }) direction!: Direction;
  @TextField() interconnector!: string;
  @WholeField() volumeMw!: number;
  @DecimalField({ description: '£/MWh' }) price!: DecimalText;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}
