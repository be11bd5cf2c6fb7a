import { exampleProject } from './example.ts';

export async function nycProject(options = {}) {
  const project = await exampleProject('nyc', options);
  const importWeather = (path) => project.succeed('nyc-import-weather', '--param', `path=${path}`);
  return { ...project, importWeather };
}
