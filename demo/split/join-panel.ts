// Joins the shard files of the split, or those that are dropped, less what the user loses or damages.
import { joinBlobs, type ShardDamage, UncorrectableError } from 'cyclic-codes/bulk';
import { type OutputFiles, type OutputPlan, savePrompt, writeFiles } from '../jobs/output-files.js';
import { JobRunner } from '../jobs/runner.js';
import { bulkOptions, type TaskContext } from '../jobs/task.js';
import { byId, hint, verdict } from '../page/dom.js';
import { DownloadLinks, offerFile } from '../page/downloads.js';
import { asSentence, formatQuantity } from '../page/format.js';
import { MultiDropZone } from '../page/multi-drop-zone.js';
import { type Fault, ShardRow } from './shard-row.js';

interface JoinResult {
  /** The file, or why the shards cannot give it. */
  outcome: OutputFiles | UncorrectableError;
  damage: ShardDamage[];
}

/** Shards do not hold their file's name, so it is the one that most of them are named after. */
function joinedName(shards: readonly File[]): string {
  const stems = shards.map(({ name }) => name.replace(/^.*\/|(\.\d+)?\.shard$/g, ''));
  const count = (stem: string): number => stems.filter((other) => other === stem).length;
  return `joined-${stems.reduce((best, stem) => (count(stem) > count(best) ? stem : best))}`;
}

async function join(shards: Blob[], plan: OutputPlan, context: TaskContext): Promise<JoinResult> {
  const damage: ShardDamage[] = [];
  const options = { onDamage: (found: ShardDamage) => damage.push(found), ...bulkOptions(context) };
  try {
    const outcome = await writeFiles(plan, context.signal, ([write]) =>
      joinBlobs(shards, options).pipeTo(new WritableStream({ write })),
    );
    return { outcome, damage };
  } catch (error) {
    if (error instanceof UncorrectableError) return { outcome: error, damage };
    throw error;
  }
}

function successVerdict({ size }: File, given: number, damage: readonly ShardDamage[]): HTMLElement {
  const strangers = damage.filter(({ isStranger }) => isStranger).length;
  const pieces = damage.reduce((sum, found) => sum + found.pieces.length, 0);
  const despite = pieces > 0 ? `, despite ${formatQuantity(pieces, 'damaged piece')}` : '';
  const source = `${formatQuantity(size, 'byte')} from ${formatQuantity(given - strangers, 'shard')}${despite}`;
  return verdict('good', `The file is back: ${source}. Its checksum matches.`);
}

/** Starts the panel, and returns a function that gives it the shards of a split, in place of any that were dropped. */
export function joinPanel(): (shards: File[], faults?: readonly Fault[]) => void {
  const list = byId('join-shards');
  const runner = new JobRunner('join');
  const downloads = new DownloadLinks();
  const zone = new MultiDropZone('join', () => showShards(zone.files.length > 0 ? zone.files : splitShards));
  let splitShards: File[] = [];
  let rows: ShardRow[] = [];

  function show(kept: ShardRow[], { outcome, damage }: JoinResult): void {
    for (const [i, row] of kept.entries()) row.draw(damage.filter(({ shard }) => shard === i));
    const output = byId('join-output');
    if (outcome instanceof UncorrectableError) {
      const reason = kept.length > 0 ? asSentence(outcome.message) : 'Every shard is lost.';
      output.replaceChildren(
        verdict('bad', `The file cannot be restored. ${reason}`),
        hint('Keep more shards, or drop in others.'),
      );
    } else
      output.replaceChildren(successVerdict(outcome.files[0], kept.length, damage), ...offerFile(downloads, outcome));
  }

  function update(): void {
    downloads.revoke();
    for (const row of rows) row.draw();
    if (rows.length === 0) {
      runner.clear();
      return;
    }
    const kept = rows.filter(({ fault }) => fault !== 'lost');
    const shards = kept.map(({ blob }) => blob);
    // The file is no larger than the shards that give it.
    const plan = {
      names: [joinedName(rows.map(({ file }) => file))],
      size: shards.reduce((sum, { size }) => sum + size, 0),
    };
    runner.runTask(
      (context) => join(shards, plan, context),
      (result: JoinResult) => show(kept, result),
      savePrompt(plan),
    );
  }

  function showShards(shards: File[], faults: readonly Fault[] = []): void {
    rows = shards.map((file, i) => new ShardRow(file, i, faults[i]));
    list.replaceChildren(...rows.map(({ element }) => element));
    list.hidden = rows.length === 0;
    update();
  }

  list.addEventListener('input', update);
  return (shards, faults) => {
    splitShards = shards;
    zone.reset();
    showShards(shards, faults);
  };
}
