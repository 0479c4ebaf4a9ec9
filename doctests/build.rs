//! Makes each Rust block of the README and the docs the comment of an empty module.
//!
//! Given a whole page, rustdoc would take its indented blocks for Rust too.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

/// Lets a block use `?`.
const ENDING: &str = "Ok::<(), Box<dyn std::error::Error>>(())";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../README.md");
    println!("cargo::rerun-if-changed=../docs");
    let mut pages = vec![PathBuf::from("../README.md")];
    for entry in fs::read_dir("../docs")? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.extension().is_some_and(|it| it == "md"));

    let mut modules = String::new();
    for page in pages {
        let name = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        for (number, rest) in fs::read_to_string(&page)?.split("```rust").enumerate().skip(1) {
            let (code, _) = rest.split_once("```").ok_or("a Rust block has no end")?;
            writeln!(modules, "#[doc = {:?}]", format!("```rust{code}{ENDING}\n```"))?;
            writeln!(modules, "mod {}_{number} {{}}", name.replace('-', "_"))?;
        }
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("blocks.rs"), modules)?)
}
