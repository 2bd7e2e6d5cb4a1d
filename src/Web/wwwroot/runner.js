// Runs commands in a worker, one job at a time, and replaces a worker that fails or does not stop.
export const Exit = { yes: 0, no: 1, badInput: 2, limit: 3, fault: 70, interrupted: 130, closedPipe: 141 };

/** The one file that a job may write for the page to show. */
export const FIGURE = "figure.svg";

// In milliseconds: for the worker to notice Stop; for it to print what it has; and past a time limit.
const TO_NOTICE = 600, TO_PRINT = 3000, PAST_LIMIT = 1000;

export class Runner {
  #worker;
  #job;
  #queue = Promise.resolve();

  /** Resolves to the program's menus. */
  ready = this.#start();

  /**
   * Stops the job before, and resolves to { exit, outputs, errors, figure }, with an output for each command that ran;
   * or to null if another job has replaced this one. A job is { files, commands, mostOutput, seconds, onProgress }.
   */
  run(request) {
    this.stop();
    const job = (this.#job = { ...request, outputs: [], errors: "", line: "" });
    return (this.#queue = this.#queue.then(async () => {
      const exit = await this.#execute(job);
      return job === this.#job ? { exit, outputs: job.outputs, errors: job.errors, figure: job.figure } : null;
    }));
  }

  /** As Ctrl+C: the command prints the best that it has. */
  stop() {
    const job = this.#job;
    if (!job || job.isStopped) return;
    job.isStopped = true;
    URL.revokeObjectURL(job.ticket);
    job.wait?.(TO_NOTICE, () => job.abandon(Exit.interrupted));
  }

  #start() {
    return new Promise((resolve, reject) => {
      const worker = (this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = event => reject(new Error(event.message ?? "a file could not be fetched"));
    });
  }

  #restart() {
    this.#worker.terminate();
    this.ready = this.#start();
  }

  async #execute(job) {
    try {
      await this.ready;
    } catch (error) {
      this.#restart();
      job.errors = `The planner could not be loaded: ${error.message}\n`;
      return Exit.fault;
    }
    if (job.isStopped) return Exit.interrupted;
    let timer;
    const exit = await new Promise(resolve => {
      job.wait = (milliseconds, then) => {
        clearTimeout(timer);
        timer = setTimeout(then, milliseconds);
      };
      job.abandon = exit => {
        this.#restart();
        resolve(exit);
      };
      this.#converse(job, resolve);
    });
    clearTimeout(timer);
    job.wait = null;
    URL.revokeObjectURL(job.ticket);
    return exit;
  }

  #converse(job, resolve) {
    // A search keeps its own limit, as long as it shows progress. This is for encode, and for work that never looks up.
    const keepLimit = () => job.isStopped || job.wait(1000 * job.seconds + PAST_LIMIT, () => {
      job.errors += `The time limit of ${job.seconds} s was reached.\n`;
      job.abandon(Exit.limit);
    });
    const handlers = {
      command: () => job.outputs.push(""),
      output: ({ text }) => (job.outputs[job.outputs.length - 1] += text),
      error: ({ text }) => {
        show(job, text);
        keepLimit();
      },
      stopping: () => job.wait(TO_PRINT, () => job.abandon(Exit.interrupted)),
      exit: ({ exit, figure }) => {
        job.figure = figure;
        resolve(exit);
      },
    };
    this.#worker.onmessage = ({ data }) => handlers[data.type](data);
    this.#worker.onerror = event => {
      job.errors += `The planner broke down, perhaps for lack of memory: ${event.message}\n`;
      job.abandon(Exit.fault);
    };
    job.ticket = URL.createObjectURL(new Blob());
    keepLimit();
    const { files, commands, mostOutput, ticket } = job;
    this.#worker.postMessage({ files, commands, mostOutput, ticket });
  }
}

/** Takes standard error as a terminal does: a carriage return starts the line again. */
function show(job, text) {
  const lines = (job.line + text).split("\n").map(line => line.split("\r").at(-1));
  job.line = lines.pop();
  job.errors += lines.map(line => `${line}\n`).join("");
  if (text.startsWith("\r") && job.line.trim()) job.onProgress(job.line.trim());
}
