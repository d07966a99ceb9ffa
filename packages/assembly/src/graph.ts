import { ExpressionError } from "@toolroom/expressions";
import { Fault } from "./fault.ts";

/** Keeps a long chain of references from exhausting the stack. */
const MAX_DEPTH = 250;

/**
 * One result of one object. A value is named by its key, as `thickness`; anything else by `#` and
 * the path of the field that it comes from, as `#mates.seat.offset`.
 */
export interface Node {
  id: string;
  name: string;
  /** Undefined while it is being computed. */
  result: unknown;
  /** The result, if that is a fault. */
  fault: Fault | undefined;
  /** The nodes that it read. */
  inputs: Node[] | undefined;
  stale: boolean;
}

/** The field that a node's failure is shown at. */
export const pathOf = ({ name }: Pick<Node, "name">): string => (name[0] === "#" ? name.slice(1) : `params.${name}`);

const isStale = ({ stale }: Node): boolean => stale;

/** Results that are computed on demand, once, and that remember what they read. */
export class Graph {
  /** How many nodes have been computed, rather than carried over. */
  computed = 0;
  /** An object has only a handful, for which a list is quicker and smaller than a map. */
  private objects = new Map<string, Node[]>();
  /** In the order that they were finished, so each comes after its inputs. */
  private finished: Node[] = [];
  private readonly running: Node[] = [];
  private readonly onCycle: (loop: Node[]) => Fault;

  constructor(onCycle: (loop: Node[]) => Fault) {
    this.onCycle = onCycle;
  }

  /** The result, if it is there. It counts as read by the node being computed, and a fault is thrown on. */
  recall(id: string, name: string): unknown {
    const nodes = this.objects.get(id);
    if (!nodes) return undefined;
    for (const node of nodes) {
      if (node.name !== name) continue;
      if (node.result === undefined) throw this.onCycle(this.running.slice(this.running.indexOf(node)));
      return this.read(node);
    }
    return undefined;
  }

  /** Computes a node that `recall` did not find. An expression's error inside becomes its fault. */
  compute<T>(id: string, name: string, work: () => T): T {
    const node: Node = { id, name, result: undefined, fault: undefined, inputs: undefined, stale: false };
    if (this.running.length >= MAX_DEPTH)
      throw new Fault(id, pathOf(node), "expression", `It ends a chain of more than ${MAX_DEPTH} references`);
    this.list(node);
    this.running.push(node);
    try {
      node.result = work();
    } catch (error) {
      if (!(error instanceof ExpressionError || error instanceof Fault)) throw error;
      node.fault = error instanceof Fault ? error : new Fault(id, pathOf(node), "expression", error.message);
      node.result = node.fault;
    } finally {
      this.running.pop();
    }
    this.finished.push(node);
    this.computed++;
    return this.read(node) as T;
  }

  /**
   * Takes over an earlier graph's results, less those that `isOutdated` names, all that read
   * them, and faults, whose messages hold names. The earlier graph is left empty, and still works.
   */
  inherit(earlier: Graph, isOutdated: (node: Node) => boolean): void {
    this.objects = earlier.objects;
    const changed = new Set<string>();
    for (const node of earlier.finished) {
      node.stale = node.fault !== undefined || isOutdated(node) || (node.inputs?.some(isStale) ?? false);
      if (node.stale) changed.add(node.id);
      else this.finished.push(node);
    }
    for (const id of changed) {
      const kept = this.objects.get(id)?.filter(({ stale }) => !stale) ?? [];
      if (kept.length > 0) this.objects.set(id, kept);
      else this.objects.delete(id);
    }
    earlier.objects = new Map();
    earlier.finished = [];
  }

  private list(node: Node): void {
    const nodes = this.objects.get(node.id);
    if (nodes) nodes.push(node);
    else this.objects.set(node.id, [node]);
  }

  private read(node: Node): unknown {
    if (this.running.length > 0) {
      const reader = this.running[this.running.length - 1];
      if (!reader.inputs) reader.inputs = [node];
      else if (!reader.inputs.includes(node)) reader.inputs.push(node);
    }
    if (node.fault) throw node.fault;
    return node.result;
  }
}
