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
  /** The nodes that it read. */
  inputs: Node[] | undefined;
  stale: boolean;
}

/** The field that a node's failure is shown at. */
export const pathOf = ({ name }: Pick<Node, "name">): string => (name[0] === "#" ? name.slice(1) : `params.${name}`);

/** Results that are computed on demand, once, and that remember what they read. */
export class Graph {
  /** How many nodes have been computed, rather than carried over. */
  computed = 0;
  private objects = new Map<string, Map<string, Node>>();
  /** In the order that they were finished, so each comes after its inputs. */
  private finished: Node[] = [];
  private readonly running: Node[] = [];
  private readonly onCycle: (loop: Node[]) => Fault;

  constructor(onCycle: (loop: Node[]) => Fault) {
    this.onCycle = onCycle;
  }

  /** The result, if it is there. It counts as read by the node being computed, and a fault is thrown on. */
  recall(id: string, name: string): unknown {
    const node = this.objects.get(id)?.get(name);
    if (!node) return undefined;
    if (node.result === undefined) throw this.onCycle(this.running.slice(this.running.indexOf(node)));
    return this.read(node);
  }

  /** Computes a node that `recall` did not find. An expression's error inside becomes its fault. */
  compute<T>(id: string, name: string, work: () => T): T {
    const node: Node = { id, name, result: undefined, inputs: undefined, stale: false };
    if (this.running.length >= MAX_DEPTH)
      throw new Fault(id, pathOf(node), "expression", `It ends a chain of more than ${MAX_DEPTH} references`);
    let nodes = this.objects.get(id);
    if (!nodes) {
      nodes = new Map();
      this.objects.set(id, nodes);
    }
    nodes.set(name, node);
    this.running.push(node);
    try {
      node.result = work();
    } catch (error) {
      if (!(error instanceof ExpressionError || error instanceof Fault)) throw error;
      node.result = error instanceof Fault ? error : new Fault(id, pathOf(node), "expression", error.message);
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
    for (const node of earlier.finished) {
      node.stale =
        node.result instanceof Fault || isOutdated(node) || (node.inputs?.some(({ stale }) => stale) ?? false);
      const nodes = node.stale ? this.objects.get(node.id) : undefined;
      if (!node.stale) this.finished.push(node);
      else if (nodes?.delete(node.name) && nodes.size === 0) this.objects.delete(node.id);
    }
    earlier.objects = new Map();
    earlier.finished = [];
  }

  private read(node: Node): unknown {
    const reader = this.running[this.running.length - 1];
    if (reader?.inputs) reader.inputs.push(node);
    else if (reader) reader.inputs = [node];
    if (node.result instanceof Fault) throw node.result;
    return node.result;
  }
}
