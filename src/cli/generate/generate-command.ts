import { type Command, Option } from 'commander';
import { type COptions, type CrcModel, generateC, generateVerilog, type VerilogOptions } from '../../index.js';
import { crcFromOption, modelOption } from '../crc/model-option.js';
import { save } from '../io/destination.js';
import { wholeNumber } from '../io/options.js';

function addLanguage<Options>(command: Command, generate: (model: CrcModel, options: Options) => string): Command {
  return command
    .addOption(modelOption())
    .option('-o, --output <file>', 'the output; - for standard output', '-')
    .action(({ model, output, ...options }) => save(output, generate(crcFromOption(model).model, options)));
}

export function define(command: Command): void {
  command
    .description('write C or Verilog for a CRC')
    .addHelpText('after', '\nEach language has its own options: cyclic generate c --help');
  addLanguage<COptions>(command.command('c').description('write a C99 header'), generateC)
    .option('--name <name>', "the functions' name (default: from the model)")
    .addOption(
      new Option('--algorithm <algorithm>', 'from the smallest to the fastest')
        .choices(['bit', 'nibble', 'table', 'slice8'])
        .default('table'),
    );
  addLanguage<VerilogOptions>(command.command('verilog').description('write a Verilog-2001 module'), generateVerilog)
    .option('--name <name>', "the module's name (default: from the model)")
    .option('--data-width <bits>', 'the bits taken at each clock, 1 to 1024', wholeNumber, 8)
    .option('--stream', 'take packets of any length, with the signals of AXI4-Stream');
}
