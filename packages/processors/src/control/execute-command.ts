import { mkdir, open, realpath, rm, stat, symlink } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { FileRef } from '@headrace/flow';
import { glob } from 'tinyglobby';
import { z } from 'zod';
import { watchedFile } from '../changing-files.ts';
import { envField, runLogged, textValues } from '../process/run-logged.ts';
import { defineProcessor, type Input } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';

const AS_LIST = 'expected a list, such as [./export.sh, "{{ date }}"]. No shell is used';

const settings = z.strictObject({
  command: z
    .array(scalarSchema, { error: AS_LIST })
    .min(1, AS_LIST)
    .refine(([program]) => program !== '', 'the program must not be empty')
    .meta({
      guard: 'command',
      description:
        'The program and its arguments, run in the project folder with no shell. It finds each ' +
        "input's files in `$HEADRACE_INPUT_DIR/<input>/`. Files that it leaves in " +
        '`$HEADRACE_OUTPUT_DIR` are the output, and its last line is `nodes.<id>.lastLine`.',
    }),
  env: envField,
  stdout: z
    .string()
    .regex(/^(?!\.\.?$)[^/\\]+$/, 'expected a file name with no folder, such as rows.csv')
    .optional()
    .meta({
      title: 'Save standard output as',
      description: 'Makes what the program prints an output file of this name, instead of a log.',
      examples: ['rows.csv'],
    }),
});

export const executeCommand = defineProcessor({
  name: 'ExecuteCommand',
  description: 'Runs a program or script, and fails if it does.',
  category: 'Control',
  aliases: ['Shell', 'ExecuteStreamCommand'],
  settings,
  example: { command: ['./export.sh', '{{ date }}'], env: { TOKEN: '{{ secrets.export_token }}' } },
  input: { kind: 'files', min: 0, many: true },
  outputs: { out: 'files' },
  hasSideEffects: () => true,
  summary: ({ command }) => command.join(' '),

  async run({ settings, inputs, workDir, projectDir, env, log, signal, assertCurrent }) {
    const [program = '', ...args] = settings.command.map(String);
    const [inputDir, outputDir] = [join(workDir, 'input'), join(workDir, 'output')];
    await Promise.all([linkInputs(inputs, inputDir), mkdir(outputDir), assertCurrent()]);

    const saved = settings.stdout ? await open(join(outputDir, settings.stdout), 'w') : undefined;
    const lastLine = await runLogged(`"${program}"`, log, {
      program,
      args,
      cwd: projectDir,
      env: {
        ...env,
        ...textValues(settings.env),
        HEADRACE_INPUT_DIR: inputDir,
        HEADRACE_OUTPUT_DIR: outputDir,
      },
      signal,
      stdout: saved?.fd,
    }).finally(() => saved?.close());
    await rm(inputDir, { recursive: true, force: true });

    return {
      outputs: { out: { kind: 'files', files: await filesIn(outputDir) } },
      result: { lastLine },
    };
  },
});

async function linkInputs(inputs: Input[], inputDir: string): Promise<void> {
  await mkdir(inputDir);
  for (const { name, data } of inputs) {
    await mkdir(join(inputDir, name));
    const names = data.files.map((file) => basename(file.name));
    const clash = new Set(names).size < names.length;
    for (const [index, file] of data.files.entries()) {
      const prefix = clash ? `${index + 1}-` : '';
      await symlink(file.path, join(inputDir, name, prefix + names[index]));
    }
  }
}

async function filesIn(dir: string): Promise<FileRef[]> {
  const names = await glob('**', { cwd: dir, dot: true });
  const realDir = await realpath(dir);
  return Promise.all(
    names.sort().map(async (name) => {
      const path = join(dir, name);
      const isLinked = (await realpath(path)) !== join(realDir, name);
      if (isLinked) return watchedFile(path);
      return { path, name: basename(name), bytes: (await stat(path)).size };
    }),
  );
}
