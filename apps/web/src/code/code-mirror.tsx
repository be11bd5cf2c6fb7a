import { acceptCompletion, autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension, Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, tooltips } from '@codemirror/view';
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { useEchoes } from '../ui/use-echoes.ts';
import classes from './code.module.css';
import type { CodeEditorProps } from './code-editor.tsx';
import { loadLanguage } from './languages.ts';
import { look } from './look.ts';
import { changeBetween, underline } from './ranges.ts';

const languageSlot = new Compartment();
const accessSlot = new Compartment();

const BASICS: Extension = [
  history(),
  lineNumbers(),
  bracketMatching(),
  closeBrackets(),
  indentOnInput(),
  autocompletion({ icons: false }),
  search({ top: true }),
  tooltips({ position: 'fixed' }),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
  ]),
  EditorView.lineWrapping,
  look,
  languageSlot.of([]),
  accessSlot.of([]),
];

export default function CodeMirror(props: CodeEditorProps): ReactNode {
  const { language, value, label, readOnly = false, diagnostics = [] } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const current = useEffectEvent(() => props);

  const expectEcho = useEchoes(value, (text) => {
    view.current?.dispatch({
      changes: changeBetween(view.current.state.doc.toString(), text.replaceAll('\r\n', '\n')),
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  });
  const report = useEffectEvent((typed: string) => {
    const text = value.includes('\r\n') ? typed.replaceAll('\n', '\r\n') : typed;
    expectEcho(text);
    props.onChange?.(text);
  });

  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of(({ transactions, state }) => {
      const typed = transactions.some((it) => it.docChanged && !it.annotation(Transaction.remote));
      if (typed) report(state.doc.toString());
    });
    const editor = new EditorView({
      doc: current().value,
      extensions: [BASICS, listener],
      parent: parent.current as HTMLElement,
    });
    view.current = editor;
    return () => {
      view.current = null;
      editor.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const attributes = EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' });
    const access = [attributes, EditorState.readOnly.of(readOnly)];
    view.current?.dispatch({ effects: accessSlot.reconfigure(access) });
  }, [label, readOnly]);

  useEffect(() => {
    let wanted = true;
    loadLanguage(language, () => current().completions).then((support) => {
      if (wanted) view.current?.dispatch({ effects: languageSlot.reconfigure(support) });
    });
    return () => {
      wanted = false;
    };
  }, [language]);

  // Marks move with the text by themselves, so they are set again only when they are new.
  const marks = JSON.stringify(diagnostics);
  useEffect(() => {
    const editor = view.current;
    editor?.dispatch(setDiagnostics(editor.state, underline(editor.state.doc, JSON.parse(marks))));
  }, [marks]);

  return <div ref={parent} className={classes.editor} />;
}
