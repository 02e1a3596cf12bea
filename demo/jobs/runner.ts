import { byId, element } from '../page/dom.js';
import type { InputOf, JobName, JobReply, JobRequest, ResultOf } from './jobs.js';

type State = 'idle' | 'running' | 'failed' | 'cancelled';

interface Job extends JobRequest {
  show(result: unknown): void;
}

/**
 * Runs one panel's jobs in a worker of its own. `#ID-status` gets the progress bar, Cancel and any failure.
 * `#ID-output` is dimmed while it is out of date, and hidden if no result comes to replace it.
 *
 * The library is synchronous, so a busy worker receives no message: a job is stopped by ending its worker.
 */
export class JobRunner {
  readonly #output: HTMLElement;
  readonly #status: HTMLElement;
  readonly #progress = element('progress', { ariaLabel: 'Progress' });
  readonly #notice = element('span', { role: 'status' });
  readonly #button = element('button', { type: 'button', className: 'small' });
  #worker: Worker | undefined;
  #running: Job | undefined;
  #waiting: Job | undefined;
  #cancelled: Job | undefined;
  /** The job whose result is in the output. */
  #shown: Job | undefined;

  constructor(id: string) {
    this.#output = byId(`${id}-output`);
    this.#status = byId(`${id}-status`);
    this.#status.append(this.#progress, this.#notice, this.#button);
    this.#button.addEventListener('click', () => (this.#cancelled ? this.#start(this.#cancelled) : this.#cancel()));
    this.clear();
  }

  get state(): State {
    return this.#status.dataset.state as State;
  }

  /** Starts a job, and stops the one before. `show` gets each partial result, and then the whole. */
  run<Name extends JobName>(name: Name, input: InputOf<Name>, show: (result: ResultOf<Name>) => void): void {
    this.#stop();
    this.#start({ name, input, show });
  }

  /** As `run`, but the job before may finish, so the worker keeps what it has built. Only the newest job waits. */
  queue<Name extends JobName>(name: Name, input: InputOf<Name>, show: (result: ResultOf<Name>) => void): void {
    if (this.#running) this.#waiting = { name, input, show };
    else this.#start({ name, input, show });
  }

  /** Stops any job and hides the output, for input that has no result. */
  clear(): void {
    this.#stop();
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
    this.#running = job;
    this.#waiting = undefined;
    this.#output.classList.add('stale');
    this.#progress.removeAttribute('value');
    this.#setState('running');
    this.#worker ??= this.#spawn();
    this.#worker.postMessage({ name: job.name, input: job.input } satisfies JobRequest);
  }

  #spawn(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    // A worker that was ended may still have events on their way.
    worker.addEventListener('message', ({ data }) => worker === this.#worker && this.#receive(data));
    worker.addEventListener('error', ({ message }) => {
      if (worker === this.#worker) this.#halt('failed', message ?? 'The worker could not be loaded.');
    });
    return worker;
  }

  #receive(reply: JobReply): void {
    const job = this.#running as Job;
    const next = this.#waiting;
    if (reply.kind === 'progress') {
      if (reply.done !== undefined) this.#progress.value = reply.done;
      if (reply.partial !== undefined) this.#show(job, reply.partial);
    } else if (reply.kind === 'failure' && !next) {
      this.#halt('failed', reply.message);
    } else {
      this.#running = undefined;
      this.#setState('idle');
      if (next) this.#start(next);
      if (reply.kind === 'result') this.#show(job, reply.result);
    }
  }

  #show(job: Job, result: unknown): void {
    this.#shown = job;
    this.#output.hidden = false;
    this.#output.classList.remove('stale');
    job.show(result);
  }

  #cancel(): void {
    const job = this.#waiting ?? this.#running;
    this.#halt('cancelled', 'Cancelled.');
    this.#cancelled = job;
  }

  /** A partial result stays in view, since it is true as far as it goes. */
  #halt(state: 'failed' | 'cancelled', notice: string): void {
    if (this.#shown !== (this.#waiting ?? this.#running)) this.#output.hidden = true;
    this.#stop();
    this.#setState(state, notice);
  }

  #stop(): void {
    if (this.#running) {
      this.#worker?.terminate();
      this.#worker = undefined;
    }
    this.#running = undefined;
    this.#waiting = undefined;
  }

  #setState(state: State, notice = ''): void {
    this.#cancelled = undefined;
    this.#status.dataset.state = state;
    this.#notice.textContent = notice;
    this.#progress.hidden = state !== 'running';
    this.#button.hidden = state === 'idle' || state === 'failed';
    this.#button.textContent = state === 'running' ? 'Cancel' : 'Run again';
  }
}
