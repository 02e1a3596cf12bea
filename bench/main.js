// npm run bench -- [filter] [--json FILE] [--charts FOLDER]
//
// Runs the cases whose suite or name matches the filter, a regular expression. A suite's default export yields
// cases, as described in measure.js.
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { Command } from 'commander';
import { measure } from './measure.js';
import { report } from './report.js';

const command = new Command('npm run bench --')
  .argument('[filter]', 'a regular expression for the suite or the name of a case', '')
  .option('--json <file>', 'write the results as JSON')
  .option('--charts <folder>', 'draw the charts whose cases ran')
  .parse();
const { json, charts } = command.opts();

function readFilter(text) {
  try {
    return new RegExp(text, 'i');
  } catch (error) {
    return command.error(error.message, { exitCode: 2 });
  }
}

const filter = readFilter(command.processedArgs[0]);
const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;
console.log(machine);

const cases = [];
for (const file of readdirSync(new URL('suites', import.meta.url))) {
  const { default: suite } = await import(`./suites/${file}`);
  for await (const { name, setUp, ...rest } of suite()) {
    if (!filter.test(`${file} ${name}`)) continue;
    cases.push(await measure({ name, ...rest, ...setUp?.() }));
    console.log(report(cases.at(-1)));
  }
}
if (cases.length === 0) command.error(`no case matches ${filter}`, { exitCode: 2 });

if (json) writeFileSync(json, `${JSON.stringify({ machine, cases }, null, 2)}\n`);
if (charts) (await import('./charts.js')).writeCharts(cases, charts);
