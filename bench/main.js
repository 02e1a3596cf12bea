// Runs the cases of every suite, or those whose names match the first argument.
// A suite's default export yields cases, as described in measure.js.
import { readdirSync } from 'node:fs';
import { measure } from './measure.js';
import { report } from './report.js';

const filter = new RegExp(process.argv[2] ?? '', 'i');

for (const file of readdirSync(new URL('suites', import.meta.url))) {
  const { default: suite } = await import(`./suites/${file}`);
  for await (const benchmark of suite()) {
    if (filter.test(`${file} ${benchmark.name}`)) console.log(report(await measure(benchmark)));
  }
}
