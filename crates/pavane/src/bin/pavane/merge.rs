//! `pavane merge`: the total of the results of `count --part`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use pavane::enumerate::PartCount;

/// No result is as long. It keeps a wrong file name from filling the memory.
const LONGEST_LINE: u64 = 16 << 20;

/// The line to print, or why there is none.
pub(crate) fn total(files: &[PathBuf], json: bool) -> Result<String, String> {
    let mut results = Vec::new();
    for file in files {
        let name = if file == Path::new("-") { "<stdin>".into() } else { file.to_string_lossy() };
        let unreadable = |error: io::Error| format!("{name}: cannot read it: {error}");
        let mut source = open(file).map_err(unreadable)?;
        for number in 1_u64.. {
            let mut line = Vec::new();
            if source
                .by_ref()
                .take(LONGEST_LINE)
                .read_until(b'\n', &mut line)
                .map_err(unreadable)?
                == 0
            {
                break;
            }
            let line = String::from_utf8_lossy(&line);
            let line = line.trim_start_matches('\u{feff}').trim();
            if !line.is_empty() {
                results.push(line.parse().map_err(|error| format!("{name}:{number}: {error}"))?);
            }
        }
    }
    let count = PartCount::merge(&results).map_err(|error| format!("pavane: {error}"))?;
    let parts = results.len();
    Ok(if json {
        format!(r#"{{"result":"exact","count":"{count}","parts":{parts}}}"#)
    } else {
        count.to_string()
    })
}

fn open(file: &Path) -> io::Result<Box<dyn BufRead>> {
    Ok(match file == Path::new("-") {
        true => Box::new(io::stdin().lock()),
        false => Box::new(BufReader::new(File::open(file)?)),
    })
}
