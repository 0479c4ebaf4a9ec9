//! The suite that times one batch in several forms, against the same batch as a table.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use super::{Comparison, race, table};
use crate::run::output_for;

const BATCH: &str = "17-clue";
/// So many copies of the batch are about a million puzzles.
const COPIES: usize = 20;

impl Comparison<'_> {
    pub(super) fn forms(&self) -> Result<()> {
        let (file, verdicts) = self.batch(BATCH)?;
        let run = |args: &[&str]| output_for(&self.pavane, args, &file);
        let convert = |format| run(&["convert", "--to", format]);
        let (lines, solutions, lists) = (convert("line")?, run(&["solve"])?, convert("json")?);
        let records = lines.lines().zip(solutions.lines()).map(|(a, b)| format!("{a},{b}\n"));
        let titled = |(number, line): (usize, &str)| {
            let rows = (0..9).map(|row| format!("{}\n", &line[9 * row..][..9]));
            format!("Grid {number}\n{}", rows.collect::<String>())
        };
        let copies = |text: String| text.repeat(COPIES);
        let array = |items: Vec<String>, joint| {
            format!("[{}]", vec![items.join(joint); COPIES].join(joint))
        };
        let strings = || lines.lines().map(|line| format!("\"{line}\"")).collect();
        let forms = [
            ("A table with solutions", "puzzle,solution\n".to_owned() + &copies(records.collect())),
            ("One puzzle a line", copies(lines.clone())),
            ("Framed grids", copies(convert("grid")? + "\n")),
            ("Titled grids", copies(lines.lines().enumerate().map(titled).collect())),
            ("A spreadsheet of grids", copies(convert("csv")? + "\n")),
            ("Nested lists, one a line", copies(lists.clone())),
            (
                "Nested lists, all on one line",
                array(lists.lines().map(String::from).collect(), ","),
            ),
            ("Strings, all on one line", array(strings(), ",")),
            ("Strings, indented", array(strings(), ",\n  ")),
        ];
        let mut files: Vec<(&str, PathBuf)> = Vec::new();
        for (index, (name, text)) in forms.into_iter().enumerate() {
            files.push((name, self.scratch.join(format!("form-{index}.txt"))));
            fs::write(&files[index].1, text)?;
        }
        let verdicts = copies(verdicts);
        let runners: Vec<_> =
            files.iter().map(|(name, file)| self.ours(name, "check", 1, file, &verdicts)).collect();
        let times = race::best_times(&runners, self.args.rounds, self.scratch)?;
        table::head(
            &format!("`check` of {BATCH} × {COPIES}, one thread"),
            "Form",
            &["pavane"],
            "÷ the table",
        );
        for ((name, _), &time) in files.iter().zip(&times) {
            table::figures(name, &[time], &[(time, times[0])]);
        }
        Ok(())
    }
}
