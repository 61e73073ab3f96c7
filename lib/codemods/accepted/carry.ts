// Keeps the findings that a team has accepted, as a codemod moves and rewords them.
import type { Project } from '../../project/project.ts';
import type { FileEdit } from '../../project/changes.ts';
import { carryBaseline } from './baseline.ts';
import type { Relocation } from './rewordings.ts';
import { carryTodos } from './todos.ts';

export const carryAcceptedFindings = (project: Project, relocation: Relocation): FileEdit[] => [
  ...carryTodos(project, relocation),
  ...carryBaseline(project, relocation),
];
