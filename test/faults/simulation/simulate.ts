import { Callers } from './callers';
import { Checks } from './checks';
import { Dice } from './dice';
import { Run, type Step } from './run';
import { addParty, setStage } from './stage';

/** Throws at the first difference between the apps and the model, with the steps that led to it. */
export async function simulate(seed: number, length: number): Promise<Step[]> {
  const { market, world } = await setStage();
  const { seq } = await market.admin.get('/v1/events/latest');
  const callers = new Callers(market.server.url, seq);
  const checks = new Checks(world, callers, seq);
  const run = new Run(world, new Dice(seed), callers);
  try {
    await checks.everything();
    for (let [count, parties] = [1, 0]; count <= length; count += 1) {
      for (; parties < world.participants.length; parties += 1) {
        await addParty(market, world.participants[parties].code);
      }
      await checks.afterStep(await run.step());
      if (count % 250 === 0 || count === length) await checks.everything();
    }
    expect(market.server.output.stderr).not.toContain('"level":"error"');
    return run.steps;
  } catch (error) {
    const replay = `TIELINE_SEED=${seed} TIELINE_STEPS=${run.log.length} npx jest test/faults/simulation`;
    const heading = `Seed ${seed} failed at step ${run.log.length}. To replay it: ${replay}`;
    throw new Error([...run.log, '', heading, '', error.message].join('\n'), { cause: error });
  } finally {
    await market.server.stop();
  }
}
