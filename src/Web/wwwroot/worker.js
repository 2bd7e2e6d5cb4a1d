// Runs the program away from the page. runner.js is the other end.
import { dotnet } from "./_framework/dotnet.js";
import { Exit, FIGURE } from "./runner.js";

let ticket;

// A busy worker hears no messages, and shared memory needs headers that a static host does not send. But it can ask
// for a blob, which the page revokes to say stop.
function isStopped() {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", ticket, false);
    request.send();
    return false;
  } catch {
    postMessage({ type: "stopping" });
    return true;
  }
}

/** A command that fails ends the job. One whose output is only cut short does not. */
function run(shell, { files, commands, mostOutput }) {
  shell.SetFiles(Object.keys(files), Object.values(files));
  let exit = Exit.yes;
  for (const args of commands) {
    if (exit !== Exit.yes && exit !== Exit.closedPipe) break;
    postMessage({ type: "command" });
    exit = shell.Run(args, mostOutput) || exit;
  }
  return { exit, figure: shell.ReadFile(FIGURE) };
}

async function start() {
  const runtime = await dotnet.create();
  runtime.setModuleImports("worker", {
    writeOutput: text => postMessage({ type: "output", text }),
    writeError: text => postMessage({ type: "error", text }),
    isStopped,
  });
  await runtime.runMain();
  const { Shell, Menus } = (await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName)).BlocksPlanner.Web;
  addEventListener("message", ({ data }) => {
    ticket = data.ticket;
    postMessage({ type: "exit", ...run(Shell, data) });
  });
  const flat = Menus.Examples();
  postMessage({
    type: "ready",
    choices: Object.fromEntries(["objective", "encoding", "solver"].map(name => [name, Menus.ChoicesOf(`--${name}`)])),
    stepless: Menus.EncodingsWithoutSteps(),
    lesson: Menus.Lesson(),
    examples: Object.fromEntries(flat.flatMap((path, index) => (index % 2 ? [] : [[path, flat[index + 1]]]))),
  });
}

// The runtime does not pass on every failure to load: some are only left unhandled.
addEventListener("unhandledrejection", event => reportError(event.reason));
start();
