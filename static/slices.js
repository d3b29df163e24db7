// The browser's side of `www/src/slices.rs`. WebAssembly imports `suspend_slice` directly, since a call cannot be
// suspended through JavaScript.
const [Suspending, promising] = ["Suspending", "promising"].map((name) => Reflect.get(WebAssembly, name));

// A timer would wait 4 ms each time, and far longer in a hidden tab.
const nextTurn = () =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(0);
  });

export const can_suspend = () => Boolean(Suspending);

export const suspend_slice = Suspending ? new Suspending(nextTurn) : () => {};

/** @param {{work_in_slices: () => void}} program */
export const start_slices = ({ work_in_slices: work }) => void nextTurn().then(() => (Suspending ? promising(work) : work)());
