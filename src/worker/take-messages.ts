/** Lets the thread take its messages. A timer would be throttled in a hidden tab; a message is not. */
export function takeMessages(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
