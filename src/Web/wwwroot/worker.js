// Runs the program away from the page. runner.js is the other end.
import { dotnet } from "./_framework/dotnet.js";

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

function run(shell, { files, commands, mostOutput }) {
  shell.SetFiles(Object.keys(files), Object.values(files));
  return commands.reduce((exit, args) => exit || shell.Run(args, mostOutput), 0);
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
    postMessage({ type: "exit", exit: run(Shell, data) });
  });
  const flat = Menus.Examples();
  postMessage({
    type: "ready",
    choices: Object.fromEntries(["objective", "encoding", "solver"].map(name => [name, Menus.ChoicesOf(`--${name}`)])),
    examples: Object.fromEntries(flat.flatMap((path, index) => (index % 2 ? [] : [[path, flat[index + 1]]]))),
  });
}

// The runtime does not pass on every failure to load: some are only left unhandled.
addEventListener("unhandledrejection", event => reportError(event.reason));
start();
