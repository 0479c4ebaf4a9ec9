//! Builds the `pavane` command as a user would.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Makes a plain release build, and returns the executable, wherever Cargo put it.
pub(crate) fn build() -> Result<PathBuf> {
    build_binary("pavane", "pavane")
}

/// The same for another executable of the workspace.
pub(crate) fn build_binary(package: &str, name: &str) -> Result<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["build", "--release", "--package", package, "--bin", name])
        .arg("--message-format=json-render-diagnostics")
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "the release build failed");
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<Value>()
        .find_map(|message| Some(PathBuf::from(message.ok()?["executable"].as_str()?)))
        .context("the release build made no executable")
}
