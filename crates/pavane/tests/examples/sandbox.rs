//! A temporary folder with the files that examples name, and a shell that finds `pavane`.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use pavane::cover::write::{Format, Model};
use pavane_oracle::classics;
use tempfile::TempDir;

use crate::{PAVANE, ROOT};

const GRID: &str =
    "812753649943682175675491283154237896369845721287169534521974368438526917796318452\n";

pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let fixtures = Path::new(ROOT).join("fixtures");
        let fixture = |name| fs::read_to_string(fixtures.join(name)).unwrap();
        let files = [
            ("puzzle.txt", fixture("classic.txt")),
            ("puzzles.txt", fixture("classic.txt").repeat(2)),
            ("problem.dlx", fixture("queens-8.dlx")),
            ("soma.toml", fixture("packings/soma.toml")),
            ("grid.txt", GRID.into()),
            (
                "dominoes-16x16.dlx",
                Model::new(&classics::dominoes(16, 16)).write(Format::Dlx).unwrap(),
            ),
        ];
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        symlink(&fixtures, folder.path().join("fixtures")).unwrap();
        Self(folder)
    }

    /// Whether `script` succeeds, and its standard output and standard error together.
    pub(crate) fn run(&self, script: &str) -> (bool, String) {
        let programs = Path::new(PAVANE).parent().unwrap().display();
        let output = Command::new("bash")
            .args(["-e", "-o", "pipefail", "-c", &format!("exec 2>&1\n{script}")])
            .current_dir(&self.0)
            .env("HOME", self.0.path())
            .env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()))
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8(output.stdout).unwrap())
    }
}
