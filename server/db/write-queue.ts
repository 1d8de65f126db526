import { setImmediate as nextTurn } from "node:timers/promises";
import { appendEvents } from "../audit/append.ts";
import { type EventDraft, Refusal } from "../audit/draft.ts";
import type { Clock } from "../services.ts";
import { type Connection, databaseUnavailable, type WriteTransaction } from "./connection.ts";
import { createOrm, type Tx } from "./orm.ts";

const WAIT_LIMIT_MS = 4000;
const SWEEP_EVERY_MS = 100;
const ENOUGH_FOR_A_GROUP = 64;
const GATHER_LIMIT_MS = 10;

interface Change {
  run(tx: Tx): Promise<unknown>;
  deadline: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export interface WriteQueue {
  write<Result>(run: (tx: Tx) => Promise<Result>): Promise<Result>;
  idle(): Promise<void>;
}

/**
 * The one way to write. Changes that arrive together share a transaction, and so one fsync. Each has its own
 * savepoint, so that it fails alone, and none is answered before the commit.
 */
export function createWriteQueue(
  connection: Connection,
  now: Clock,
  onCommit: (events: EventDraft[]) => void,
): WriteQueue {
  const queue: Change[] = [];
  let draining: Promise<void> | undefined;
  let open: WriteTransaction | undefined;
  let recorded: EventDraft[] = [];
  let isAppending = false;

  function current(): WriteTransaction {
    if (!open) throw new Error("A transaction was used after its change had ended");
    return open;
  }
  // An event that cannot be written fails its whole group, so a remote database can be sent many at once.
  const runSql: Tx["runSql"] = (sql, params) =>
    isAppending ? current().defer(sql, params) : current().execute(sql, params);
  const orm = createOrm((sql, params, firstOnly) => current().execute(sql, params, firstOnly), runSql);
  const tx = Object.assign(orm, { now: 0, runSql, record: (event: EventDraft): void => void recorded.push(event) });

  /** Gives the change's answer, to be sent after the commit. */
  async function runAlone(transaction: WriteTransaction, change: Change): Promise<() => void> {
    const recordedBefore = recorded.length;
    await transaction.defer("SAVEPOINT change", []);
    let answer: () => void;
    try {
      const result = await change.run(tx);
      answer = () => change.resolve(result);
    } catch (error) {
      await transaction.execute("ROLLBACK TO change", []);
      recorded.length = recordedBefore;
      if (error instanceof Refusal) recorded.push(error.event);
      answer = () => change.reject(error);
    }
    await transaction.defer("RELEASE change", []);
    return answer;
  }

  async function commitGroup(transaction: WriteTransaction): Promise<void> {
    const group = queue.splice(0, 1);
    const answers: (() => void)[] = [];
    recorded = [];
    try {
      open = transaction;
      tx.now = now();
      const closesAt = performance.now() + connection.groupLimitMs;
      for (const change of group) {
        answers.push(await runAlone(transaction, change));
        const next = performance.now() < closesAt && queue.shift();
        if (next) group.push(next);
      }
      isAppending = true;
      await appendEvents(tx, recorded);
      await transaction.commit();
    } catch (error) {
      await transaction.rollback();
      for (const change of group) change.reject(error);
      return;
    } finally {
      open = undefined;
      isAppending = false;
    }
    for (const answer of answers) answer();
    onCommit(recorded);
  }

  /**
   * Always waits in full. If it waited only as long as the oldest change has left, then with a backlog every attempt
   * would be given up just before the lock came, and the queue would never recover.
   */
  async function takeLock(): Promise<WriteTransaction | undefined> {
    const deadline = performance.now() + WAIT_LIMIT_MS;
    try {
      return await connection.begin(deadline);
    } catch (error) {
      const hasTimedOut = performance.now() > deadline - SWEEP_EVERY_MS;
      if (!hasTimedOut) for (const change of queue.splice(0)) change.reject(error);
      return undefined;
    }
  }

  function rejectOverdue(): void {
    while (queue[0] && queue[0].deadline < performance.now()) {
      queue.shift()?.reject(databaseUnavailable(new Error("The write lock did not come free in time")));
    }
  }

  /** Lets more changes join while each turn of the event loop brings some. Beside a report, turns are slow. */
  async function gather(): Promise<void> {
    const until = performance.now() + GATHER_LIMIT_MS;
    let seen = -1;
    while (seen < Math.min(queue.length, ENOUGH_FOR_A_GROUP) && performance.now() < until) {
      seen = queue.length;
      await nextTurn();
    }
  }

  async function drain(): Promise<void> {
    const sweep = setInterval(rejectOverdue, SWEEP_EVERY_MS);
    for (await gather(); queue.length > 0; await gather()) {
      const transaction = await takeLock();
      if (transaction) await commitGroup(transaction);
    }
    clearInterval(sweep);
    draining = undefined;
  }

  return {
    write: <Result>(run: (tx: Tx) => Promise<Result>) =>
      new Promise<Result>((resolve, reject) => {
        queue.push({ run, resolve, reject, deadline: performance.now() + WAIT_LIMIT_MS });
        draining ??= drain();
      }),
    idle: async () => draining,
  };
}
