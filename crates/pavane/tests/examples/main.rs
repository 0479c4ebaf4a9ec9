//! Runs the command lines that `--help`, the README and the docs show.
//!
//! docs/testing.md says how to write one.
#![cfg(unix)]

mod example;
mod manual;
mod sandbox;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use crate::example::Example;
use crate::sandbox::Sandbox;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const PAVANE: &str = env!("CARGO_BIN_EXE_pavane");

/// The standard output of a run that must succeed.
fn pavane(args: &[&str]) -> String {
    let Output { status, stdout, stderr } = Command::new(PAVANE).args(args).output().unwrap();
    assert!(status.success(), "pavane {args:?}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

/// The commands that `pavane --help` lists.
fn commands() -> Vec<String> {
    let help = pavane(&["--help"]);
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = rows.map_while(|row| row.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").map(String::from).collect();
    assert!(names.iter().any(|name| name == "count"), "{help}");
    names
}

fn examples_in_help(args: &[&str]) -> Vec<Example> {
    Example::all_in(pavane(args).split_once("\nExamples:").unwrap_or_default().1, "  ")
}

/// Tries the examples of one page in order and in one folder, so each can use the files of the last.
fn try_all(page: &str, examples: &[Example]) {
    let sandbox = Sandbox::new();
    for example in examples {
        if let Err(fault) = example.try_in(&sandbox) {
            panic!("{page}: {}\n{fault}", example.line);
        }
    }
}

#[test]
fn each_command_has_an_example_in_its_help_that_works() {
    try_all("--help", &examples_in_help(&["--help"]));
    for command in commands() {
        let examples = examples_in_help(&[&command, "--help"]);
        let call = format!("pavane {command}");
        assert!(examples.iter().any(|it| it.is_run() && it.line.contains(&call)), "{call}");
        try_all(&format!("{command} --help"), &examples);
    }
}

#[test]
fn the_examples_of_the_readme_and_the_docs_work() {
    let root = Path::new(ROOT);
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let mut outputs = 0;
    for page in pages.chain([root.join("README.md")]) {
        let examples = Example::all_in(&fs::read_to_string(&page).unwrap(), "    ");
        try_all(&page.display().to_string(), &examples);
        outputs += examples.iter().filter(|it| it.is_run() && it.output.is_some()).count();
    }
    assert!(outputs > 0, "no example with its output was found");
}

#[test]
fn the_docs_have_a_synopsis_of_each_command() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/commands.md")).unwrap();
    for command in commands() {
        assert!(page.contains(&format!("\n    pavane {command} ")), "{command}");
    }
}

#[test]
fn a_wrong_example_is_noticed() {
    let sandbox = Sandbox::new();
    let works = |page| Example::all_in(page, "").pop().unwrap().try_in(&sandbox).is_ok();
    assert!(works("$ pavane count 1...............\n72"));
    assert!(!works("$ pavane count 1...............\n73"));
    assert!(!works("pavane count missing.txt | sort"));
    assert!(works("pavane count [--limit N] [FILE...]"));
    assert!(!works("pavane count [--lim N] [FILE...]"));
    assert!(!works("pavane tally puzzle.txt  # takes hours"));
}
