export interface Subscriber<Message> {
  onMessage(message: Message): void;
  /** Listening has begun, or begun again. Whatever was said before now may have been missed. */
  onListening?(): void;
}

/** Carries hints between the processes that share a database. Any may be lost, so the truth is always in a table. */
export interface Bus {
  /** Whether there can be other processes at all. */
  readonly isShared: boolean;
  /** To the others, in order. A message is anything that JSON can hold. */
  publish(channel: string, message: unknown): void;
  /** One subscriber for each channel. Returns the way to stop. */
  subscribe<Message>(channel: string, subscriber: Subscriber<Message>): () => void;
  /** Sends what it still can. */
  close(): Promise<void>;
}

/** For the embedded database, which only one process can open. */
export const ALONE: Bus = { isShared: false, publish() {}, subscribe: () => () => {}, close: async () => {} };
