// Whether we may run the code of the project that is checked: its plugins, and its Tailwind with its config.

let isForbidden = false;

/** For `--no-plugins`. */
export function forbidProjectCode(): void {
  isForbidden = true;
}

export const mayRunProjectCode = (): boolean => !isForbidden;
