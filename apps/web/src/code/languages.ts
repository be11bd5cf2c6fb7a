import type { Extension } from '@codemirror/state';
import type { Completions, Language } from './code-editor.tsx';

export async function loadLanguage(
  language: Language,
  completions: () => Completions | undefined,
): Promise<Extension> {
  switch (language) {
    case 'sql':
      return (await import('./sql.ts')).sqlSupport(completions);
    case 'yaml':
      return (await import('@codemirror/lang-yaml')).yaml();
    case 'python':
      return (await import('@codemirror/lang-python')).python();
    case 'javascript':
      return (await import('@codemirror/lang-javascript')).javascript();
  }
}
