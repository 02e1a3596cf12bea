#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { Command, CommanderError } from 'commander';
import { writeError } from '../node/files/descriptors.js';
import { readFile } from '../node/files/read.js';
import { JOBS } from './commands.js';
import { fail, failWith, USAGE, warn } from './io/failure.js';
import { writeOut } from './io/output.js';

const { version } = JSON.parse(String(readFile(fileURLToPath(new URL('../../package.json', import.meta.url)))));

const program = new Command('cyclic')
  .description('CRCs and error-correcting cyclic codes')
  .version(version)
  // Else the program would take the -V of `crc --text -V` for its own.
  .enablePositionalOptions()
  .exitOverride()
  .commandsGroup('Help:')
  .helpCommand('help [command]', 'show the options of a command')
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .configureOutput({
    writeOut,
    writeErr: writeError,
    outputError: (text) =>
      warn(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  });

const commands = Object.entries(JOBS).flatMap(([job, entries]) =>
  Object.entries(entries).map(([name, entry]) => ({ job, name, ...entry })),
);
const named = commands.filter(({ name }) => name === process.argv[2]);

async function run(): Promise<void> {
  // Only the command that was named is loaded, which keeps start-up short.
  for (const { job, name, folder, example } of named.length > 0 ? named : commands) {
    const command = program.command(name).helpGroup(`${job}:`).version(version);
    command.options[0].hideHelp();
    (await import(`./${folder}/${name}-command.js`)).define(command);
    command
      .summary(`${command.description()}\n$ cyclic ${example}`)
      .addHelpText('after', `\nExample:\n  cyclic ${example}`);
  }

  await program.parseAsync();
}

/** Node ends with status 0 when nothing is left to wait for, even if a command is still waiting. */
const failUnfinished = (): void => fail('the command stopped before its work was done');

// No top-level await, since the command is built as CommonJS, which starts sooner.
process.once('beforeExit', failUnfinished);
run()
  .catch((error) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : USAGE;
    else failWith(error);
  })
  .finally(() => process.off('beforeExit', failUnfinished));
