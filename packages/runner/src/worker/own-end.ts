/** Calls `callback` as the process ends by its own doing: by an exit, an uncaught error, an abort or a signal to itself. */
export function beforeOwnEnd(callback: () => void): void {
  const { abort, kill, pid } = process;
  process.on("exit", callback);
  process.abort = () => {
    callback();
    return abort.call(process);
  };
  process.kill = (target, signal = "SIGTERM") => {
    if (target === pid && signal !== 0 && process.listenerCount(String(signal)) === 0) callback();
    return kill.call(process, target, signal);
  };
}
