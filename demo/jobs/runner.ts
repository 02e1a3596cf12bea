import { byId, element } from '../page/dom.js';
import { JobWorker } from './job-worker.js';
import type { InputOf, JobName, ResultOf } from './jobs.js';
import { failureMessage, type Task } from './task.js';

type State = 'idle' | 'running' | 'failed' | 'paused';

interface Job<Result = unknown> {
  task(...context: Parameters<Task<Result>>): Promise<Result>;
  show(result: Result): void;
  /** For a job that only a press may start: why it waits, and the text of its button. */
  prompt?: { notice: string; action: string };
}

/**
 * Runs one panel's jobs, one at a time. `#ID-status` gets the progress bar, Cancel and any failure.
 * `#ID-output` is dimmed while it is out of date, and hidden if no result comes to replace it.
 */
export class JobRunner {
  readonly #output: HTMLElement;
  readonly #status: HTMLElement;
  readonly #progress = element('progress', { ariaLabel: 'Progress' });
  readonly #notice = element('span', { role: 'status' });
  readonly #button = element('button', { type: 'button', className: 'small' });
  readonly #worker = new JobWorker();
  #running: { job: Job; controller: AbortController } | undefined;
  /** The job that starts when the running one ends, or else when the button is pressed. */
  #next: Job | undefined;
  /** The job whose result is in the output. */
  #shown: Job | undefined;

  constructor(id: string) {
    this.#output = byId(`${id}-output`);
    this.#status = byId(`${id}-status`);
    for (const box of [this.#output, this.#status]) box.tabIndex = -1;
    this.#status.append(this.#progress, this.#notice, this.#button);
    this.#button.addEventListener('click', () => {
      if (this.#running) this.#cancel(this.#next ?? this.#running.job);
      else if (this.#next) this.#start(this.#next);
    });
    this.clear();
  }

  get state(): State {
    return this.#status.dataset.state as State;
  }

  /** Starts a job in the panel's worker, and stops the one before. `show` gets each partial result, and then the whole. */
  run<Name extends JobName>(name: Name, input: InputOf<Name>, show: (result: ResultOf<Name>) => void): void {
    this.runTask(this.#worker.task(name, input), show);
  }

  /** As `run`, but the job before may finish, so the worker keeps what it has built. Only the newest job waits. */
  queue<Name extends JobName>(name: Name, input: InputOf<Name>, show: (result: ResultOf<Name>) => void): void {
    if (this.#running) this.#next = { task: this.#worker.task(name, input), show };
    else this.run(name, input, show);
  }

  /** As `run`, for any task. With a `prompt`, the task waits for a press of the button. */
  runTask<Result>(task: Task<Result>, show: (result: Result) => void, prompt?: Job['prompt']): void {
    const job: Job = { task, show, prompt } satisfies Job<Result>;
    this.#stop();
    if (prompt) this.#pause(job, prompt.notice);
    else this.#start(job);
  }

  /** Stops any job and hides the output, for input that has no result. */
  clear(): void {
    this.#stop();
    this.#keepFocus();
    this.#output.hidden = true;
    this.#setState('idle');
  }

  /** Stops any job, but leaves the output in place for the job that is about to replace it. */
  interrupt(): void {
    this.#stop();
    this.#output.classList.add('stale');
    this.#setState('idle');
  }

  #start(job: Job): void {
    const controller = new AbortController();
    const { signal } = controller;
    this.#running = { job, controller };
    this.#next = undefined;
    this.#output.classList.add('stale');
    this.#progress.removeAttribute('value');
    this.#setState('running', '', 'Cancel');
    // A job that was stopped may still report progress.
    const report = (done: number | undefined, partial?: unknown): void => {
      if (signal.aborted) return;
      if (done !== undefined) this.#progress.value = done;
      if (partial !== undefined) this.#show(job, partial);
    };
    job.task({ signal, report }).then(
      (result) => signal.aborted || this.#finish(job, result),
      (error) => signal.aborted || this.#fail(job, error),
    );
  }

  #finish(job: Job, result: unknown): void {
    this.#running = undefined;
    if (this.#next) this.#start(this.#next);
    else this.#setState('idle');
    this.#show(job, result);
  }

  #fail(job: Job, error: Error): void {
    this.#running = undefined;
    if (this.#next) this.#start(this.#next);
    // This is how a file picker says that it was dismissed.
    else if (error.name === 'AbortError') this.#cancel(job);
    else {
      this.#hideOutputUnlessOf(job);
      this.#setState('failed', failureMessage(error), job.prompt?.action);
      this.#next = job;
    }
  }

  #show(job: Job, result: unknown): void {
    this.#keepFocus();
    this.#shown = job;
    this.#output.hidden = false;
    this.#output.classList.remove('stale');
    job.show(result);
  }

  #cancel(job: Job): void {
    this.#stop();
    this.#pause(job, 'Cancelled.');
  }

  #pause(job: Job, notice: string): void {
    this.#next = job;
    this.#hideOutputUnlessOf(job);
    this.#setState('paused', notice, job.prompt?.action ?? 'Run again');
  }

  /** A partial result stays in view, since it is true as far as it goes. */
  #hideOutputUnlessOf(job: Job): void {
    this.#keepFocus();
    if (this.#shown !== job) this.#output.hidden = true;
  }

  /**
   * Call it before changing the status or the output. If the change takes away the control that has the focus, that
   * goes to the nearest thing in sight, and not back to the top of the page.
   */
  #keepFocus(): void {
    const focused = document.activeElement;
    if (!focused || !(this.#output.contains(focused) || this.#status.contains(focused))) return;
    const isInSight = (box: Element): boolean => box.getClientRects().length > 0;
    queueMicrotask(() => {
      if (!isInSight(focused))
        [this.#button, this.#output, this.#status].find(isInSight)?.focus({ preventScroll: true });
    });
  }

  #stop(): void {
    this.#running?.controller.abort();
    this.#running = undefined;
    this.#next = undefined;
  }

  #setState(state: State, notice = '', action = ''): void {
    this.#keepFocus();
    this.#status.dataset.state = state;
    this.#notice.textContent = notice;
    this.#progress.hidden = state !== 'running';
    this.#button.hidden = action === '';
    this.#button.textContent = action;
  }
}
