//! The completions and the man pages.

use std::fs;
use std::process::{Command, Output};

use crate::sandbox::Sandbox;
use crate::{PAVANE, commands, pavane};

#[test]
fn bash_completes_commands_flags_and_values() {
    let complete = |before: &str, word: &str| {
        let previous = before.split(' ').next_back().unwrap();
        let (_, offered) = Sandbox::new().run(&format!(
            "eval \"$(pavane completions bash)\"
            COMP_WORDS=({before} {word}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _pavane pavane {word} {previous}; echo -n \"${{COMPREPLY[*]}}\""
        ));
        offered
    };
    assert_eq!(complete("pavane", "enu"), "enumerate");
    assert_eq!(complete("pavane check", "--mi"), "--minimal");
    assert_eq!(complete("pavane count --engine", "l"), "links lanes");
    assert_eq!(complete("pavane exercise", "cal"), "calendar");
}

#[test]
fn every_shell_is_told_of_every_command() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = pavane(&["completions", shell]);
        assert!(commands().iter().all(|command| script.contains(command)), "{shell}");
    }
}

#[test]
fn each_command_has_a_man_page_with_its_examples() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path().join("man/man1");
    pavane(&["man", "--dir", dir.to_str().unwrap()]);
    let index = pavane(&["man"]);
    assert_eq!(fs::read_to_string(dir.join("pavane.1")).unwrap(), index);
    assert!(index.contains(".SH \"EXIT STATUS\"") && index.contains("PAVANE_SIMD"));
    for command in commands() {
        let page = fs::read_to_string(dir.join(format!("pavane-{command}.1"))).unwrap();
        assert_eq!(page, pavane(&["man", &command]));
        assert!(page.contains(".SH EXAMPLES\n.nf\n"), "{page}");
        assert!(index.contains(&format!("pavane\\-{command}(1)")), "{command}");
    }
}

#[test]
fn a_page_that_cannot_be_made_is_refused_with_the_reason() {
    for (args, reason) in [
        (&["man", "tally"][..], "pavane: there is no command 'tally'"),
        (&["man", "--dir", PAVANE], "pavane: cannot write to "),
    ] {
        let Output { status, stdout, stderr } = Command::new(PAVANE).args(args).output().unwrap();
        assert_eq!((status.code(), stdout.len()), (Some(2), 0));
        assert!(String::from_utf8(stderr).unwrap().starts_with(reason));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for args in [&["man"][..], &["completions", "bash"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(PAVANE).args(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
    }
}
