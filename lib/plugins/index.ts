// The `[[plugins]]` of `crosscheck.toml`: a team's own rules, from a module or from a program.
