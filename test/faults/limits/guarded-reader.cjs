// Runs the built readers and calculations in a process that a test can cap, time and kill.
const formats = require('../../../dist/libs/formats/src/index.js');
const { Budget } = require('../../../dist/apps/cli/src/offline/case-limits.js');
const { compute } = require('../../../dist/apps/cli/src/offline/compute.js');

const sender = { code: 'ASH', name: 'Ash' };
const corridor = { auction: 'A-1', interconnector: 'NEMO', direction: 'to-gb', farZone: 'BE' };

const READERS = {
  file: formats.readFile,
  bids: (content) => formats.scanBids(content, {}),
  lots: (content) => formats.readLotsToOpen(content, {}),
  nominations: (content) => formats.readTradeNominations(content, {}),
  'capacity-bids': (content) => formats.scanCapacityBids(content, { sender, ...corridor }),
  mail: (content, context) => formats.judgeMessageWithDns(content, context, 'off'),
  calc(content) {
    let input;
    try {
      input = JSON.parse(content.toString());
    } catch {
      return { error: { message: 'It is not JSON' } };
    }
    return compute(input, new Budget());
  },
};

function assertNumbers(result, content) {
  JSON.stringify(result, (name, value) => {
    const isBroken =
      typeof value === 'number'
        ? !Number.isFinite(value)
        : /^-?(NaN|Infinity)$/.test(typeof value === 'string' ? value : '') &&
          /price|amount|net|Mwh?$/i.test(name) &&
          !content.includes(value);
    // A name such as `constructor`, looked up in a plain object, finds a built-in.
    const isBuiltIn =
      typeof value === 'function' ||
      value === Object.prototype ||
      /\[native code]/.test(typeof value === 'string' ? value : '');
    if (isBroken || isBuiltIn) throw new Error(`The result's ${name} is ${value}`);
    return value;
  });
}

async function outcomeOf({ reader, content, options }) {
  try {
    const result = await READERS[reader](content, options);
    const fault = result.error ?? result.faults?.[0] ?? result.bids?.faults?.[0];
    const message = fault?.message ?? result.doubt?.detail;
    // A message that cannot be read is held, whatever the cause, so a bug would pass for a refusal.
    if (/native code|Cannot read prop|is not a function|call stack/.test(message))
      throw new Error(message);
    if (message) return { ending: 'refusal', message, faults: result.faults?.length };
    assertNumbers(result, content);
    return { ending: 'result', rows: result.rows?.length, message: result.warnings?.join() };
  } catch (error) {
    if (!(error instanceof formats.UnreadableFile))
      return { ending: 'crash', message: error.stack };
    return { ending: 'refusal', message: error.message, faults: error.faults.length };
  }
}

process.on('message', async (task) => {
  const before = process.cpuUsage();
  const outcome = await outcomeOf(task);
  const cpuMs = process.cpuUsage(before).user / 1000;
  process.send({ ...outcome, cpuMs, peakMb: process.resourceUsage().maxRSS / 1024 });
});
