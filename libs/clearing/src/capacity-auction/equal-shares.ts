/**
 * The most that anyone gets when `availableMw` is split equally, nobody gets more than they asked,
 * and what they leave is split again. Only this final share is rounded down.
 */
export function equalShareOf(availableMw: number, requestsMw: readonly number[]): number {
  let leftMw = availableMw;
  let sharers = requestsMw.length;
  for (const requestMw of requestsMw.toSorted((a, b) => a - b)) {
    if (requestMw * sharers > leftMw) return Math.floor(leftMw / sharers);
    leftMw -= requestMw;
    sharers -= 1;
  }
  return availableMw;
}
