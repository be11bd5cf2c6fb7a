import { createProject, TOKEN } from '../../support/project.ts';

export type ServedProject = Awaited<ReturnType<typeof serveProject>>;

/** Serves a new project that holds these files, and removes it when stopped. */
export async function serveProject(files: Record<string, string>) {
  const { serve, write, close } = await createProject({ files });
  const { url, loginLink } = await serve();
  return { link: loginLink, origin: url, token: TOKEN, write, stop: close };
}
