// ember-scoped-css calls RegExp.escape, which Node has only from version 24.
RegExp.escape ??= (text) => text.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
