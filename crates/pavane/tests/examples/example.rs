//! A command line on a page, and what it must do.

use crate::sandbox::Sandbox;

pub(crate) struct Example {
    pub(crate) line: String,
    /// What stands under a line that starts with `$`.
    pub(crate) output: Option<String>,
}

impl Example {
    /// Those in the blocks of `page` that have this indent.
    pub(crate) fn all_in(page: &str, indent: &str) -> Vec<Self> {
        let mut lines = page.lines().map(|line| line.strip_prefix(indent)).peekable();
        let mut examples = Vec::new();
        while let Some(line) = lines.next() {
            let Some(line) = line else { continue };
            if let Some(line) = line.strip_prefix("$ ") {
                let mut output = String::new();
                let is_output = |next: &Option<&str>| next.is_some_and(|it| !it.starts_with("$ "));
                while let Some(shown) = lines.next_if(is_output).flatten() {
                    output.extend([shown, "\n"]);
                }
                examples.push(Self { line: line.into(), output: Some(output) });
            } else if calls(line).next().is_some() {
                examples.push(Self { line: line.into(), output: None });
            }
        }
        examples
    }

    /// Whether it is neither a synopsis nor excused by its comment.
    pub(crate) fn is_run(&self) -> bool {
        let (code, comment) = self.line.split_once(" # ").unwrap_or((&self.line, ""));
        let is_placeholder =
            |word: &str| word.starts_with('[') || word.starts_with(char::is_uppercase);
        let is_excused = comment.starts_with("takes ") || comment.starts_with("needs ");
        !is_excused && !code.split_whitespace().any(is_placeholder)
    }

    pub(crate) fn try_in(&self, sandbox: &Sandbox) -> Result<(), String> {
        if !self.is_run() {
            return calls(&self.line).try_for_each(|call| check_flags(call, sandbox));
        }
        let (succeeded, printed) = sandbox.run(&self.line);
        match &self.output {
            Some(shown) if *shown == printed => Ok(()),
            None if succeeded => Ok(()),
            _ => Err(printed),
        }
    }
}

/// What follows each `pavane` that the line runs.
fn calls(line: &str) -> impl Iterator<Item = &str> {
    let code = line.split(" # ").next().filter(|code| !code.starts_with("cargo "));
    let rests = code.into_iter().flat_map(|code| code.split("pavane ").skip(1));
    rests.filter(|rest| rest.starts_with(|it: char| !it.is_whitespace()))
}

/// Checks that the command exists, and that its help has each flag.
fn check_flags(call: &str, sandbox: &Sandbox) -> Result<(), String> {
    let command = words(call).next().unwrap_or_default();
    let (exists, help) = sandbox.run(&format!("pavane {command} --help"));
    if !exists {
        return Err(help);
    }
    let mut flags = words(call).filter(|word| word.starts_with('-'));
    match flags.find(|&flag| !words(&help).any(|known| known == flag)) {
        Some(flag) => Err(format!("{command} has no {flag}")),
        None => Ok(()),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '-').filter(|word| !word.is_empty())
}
