import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Diagnostic, forEachDiagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { MAX_SOURCE_LENGTH } from "@toolroom/surfaces/text";
import { yCollab, ySyncAnnotation, yUndoManagerKeymap } from "y-codemirror.next";
import type * as Y from "yjs";
import type { Fault, ShapeSession } from "../session.ts";
import { completionsOf, usageOnHover } from "./completion.ts";
import { cursorsOf } from "./cursors.ts";
import { shapeLanguage } from "./language.ts";

/** ms. Keys pressed closer together than this are one undo step. */
const BURST = 600;

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused, .cm-content:focus-visible": { outline: "none" },
  ".cm-scroller": { fontFamily: "ui-monospace, SFMono-Regular, Menlo, Consolas, monospace", lineHeight: "1.55" },
  ".cm-content": { paddingTop: "14px" },
  ".cm-gutters": { background: "transparent", border: "none", color: "var(--color-quiet)" },
  ".cm-content.cm-content": { caretColor: "var(--color-ink)" },
  ".cm-cursor": { borderLeftColor: "var(--color-ink)" },
  ".cm-tooltip": { background: "var(--color-panel)", borderColor: "var(--color-line)" },
  ".cm-activeLine": { background: "#1760d40d" },
  ".cm-ySelectionInfo": { opacity: 1, top: "-1.25em", fontFamily: "system-ui, sans-serif", borderRadius: "2px" },
  ".cm-completionDetail": { marginLeft: 0, fontStyle: "normal", opacity: 0.7 },
});

/** Puts an editor of the shared text into `parent`, and starts the session on it. Returns the function that ends both. */
export function mountEditor(parent: HTMLElement, text: Y.Text, session: ShapeSession, canEdit: boolean): () => void {
  const { project, store } = session;
  const { undo, awareness } = project;
  // A drag in the view takes the focus away, and has set a timeout of its own by then.
  const endBurst = () => {
    if (undo.captureTimeout === BURST) undo.captureTimeout = 0;
  };
  const lightCaret = ({ doc, selection: { main } }: EditorState) =>
    session.lightLines({ from: doc.lineAt(main.from).from, to: doc.lineAt(main.to).to });

  const view = new EditorView({
    parent,
    doc: text.toString(),
    extensions: [
      // Offsets must be those of the shared text, whatever line ends another program has put in it.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/\r\n?/g, "\n")),
      EditorState.readOnly.of(!canEdit),
      EditorState.changeFilter.of(
        (edit) =>
          edit.annotation(ySyncAnnotation) !== undefined ||
          edit.newDoc.length <= Math.max(2 * MAX_SOURCE_LENGTH, edit.startState.doc.length),
      ),
      EditorView.contentAttributes.of({ "aria-label": "Shape program" }),
      EditorView.domEventObservers({
        keydown() {
          undo.captureTimeout ||= BURST;
        },
        blur: endBurst,
      }),
      yCollab(text, cursorsOf(project), { undoManager: undo }),
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        ...closeBracketsKeymap,
        ...yUndoManagerKeymap,
        ...defaultKeymap,
      ]),
      [lineNumbers(), lintGutter(), drawSelection(), highlightActiveLine(), EditorView.lineWrapping, theme],
      [shapeLanguage, bracketMatching(), closeBrackets(), indentOnInput(), usageOnHover],
      autocompletion({ override: [completionsOf(session)], icons: false }),
      EditorView.updateListener.of(({ docChanged, selectionSet, changes, transactions, state }) => {
        if (docChanged)
          session.textChanged(changes.desc, !transactions.some((each) => each.annotation(ySyncAnnotation)));
        if (selectionSet) lightCaret(state);
      }),
    ],
  });

  const unsubscribe = store.subscribe(({ fault, overruled, preview }, before) => {
    if (preview !== before.preview) lightCaret(view.state);
    if (fault === before.fault && overruled === before.overruled) return;
    const { length } = view.state.doc;
    const mark = (severity: Diagnostic["severity"], { span, problem: message }: Fault): Diagnostic => ({
      from: Math.min(span.from, length),
      to: Math.min(span.to, length),
      severity,
      message,
    });
    // A fault that is not new has moved with the text since.
    const errors: Diagnostic[] = fault && fault !== before.fault ? [mark("error", fault)] : [];
    if (fault === before.fault)
      forEachDiagnostic(
        view.state,
        (each, from, to) => each.severity === "error" && errors.push({ ...each, from, to }),
      );
    view.dispatch(setDiagnostics(view.state, [...errors, ...overruled.map((each) => mark("info", each))]));
  });
  const stop = session.start(view);
  return () => {
    stop();
    unsubscribe();
    endBurst();
    view.destroy();
    awareness.setLocalStateField("cursor", null);
  };
}
