import { FLOW_DIRECTIONS, Refusal, type Corridor } from '#domain';

/** The corridor that a path names. */
export function corridorOf(interconnector: string, named: string): Corridor {
  const direction = FLOW_DIRECTIONS.find((each) => each === named);
  if (direction) return { interconnector, direction };
  throw new Refusal('not-found', `A direction is ${FLOW_DIRECTIONS.join(' or ')}, not ${named}.`);
}
