// Taking and printing figures.

export function percentile(values, percent) {
  return Float64Array.from(values).sort()[Math.ceil((values.length * percent) / 100) - 1];
}

/** The median time of some work in ms, after one run to warm up. */
export async function medianMs(work, runs = 7) {
  const times = [];
  for (let run = 0; run <= runs; run += 1) {
    const start = performance.now();
    await work();
    if (run > 0) times.push(performance.now() - start);
  }
  return percentile(times, 50);
}

function shown(value) {
  return Number(value.toPrecision(3)).toLocaleString('en-GB');
}

export function printHeading() {
  console.log('| Work | Tieline | Beside | Baseline | Ratio | Reach | Held |');
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
}

/** One row of Markdown. `atLeast` or `atMost` bounds the ratio of the figure to its baseline. */
export function report({ work, figure, unit, beside, baseline, atLeast, atMost }) {
  const ratio = figure / baseline;
  const reach = atLeast ? `at least ${atLeast}` : atMost ? `at most ${atMost}` : '';
  const held =
    reach && (ratio >= (atLeast ?? 0) && ratio <= (atMost ?? Infinity) ? 'yes' : '**no**');
  const cells = [
    work,
    `${shown(figure)} ${unit}`,
    beside,
    `${shown(baseline)} ${unit}`,
    shown(ratio),
    reach,
    held,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
