/** Tracks a message that arrives during a turn, until a request to the model is known to hold it. */
export class UnseenMessage {
  #arrived = new AbortController();
  #id: string | undefined;

  /** Aborted while there is such a message. */
  get signal(): AbortSignal {
    return this.#arrived.signal;
  }

  arrived(messageId: string): void {
    this.#id = messageId;
    this.#arrived.abort();
  }

  /** A request is being prepared. `isShown` tells whether it holds a message. */
  historyRead(isShown: (messageId: string) => boolean): void {
    if (this.#id !== undefined && isShown(this.#id)) this.#id = undefined;
  }

  requestSent(): void {
    // A message that just missed this request is sure to be in the next.
    if (this.#id !== undefined) this.#id = undefined;
    else if (this.#arrived.signal.aborted) this.#arrived = new AbortController();
  }
}
