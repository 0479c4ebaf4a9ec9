//! `convert`, and `--to` on the other commands.

use insta::assert_snapshot;

use crate::{empty_grid, run, stdout, transcript};

#[test]
fn formats() {
    let runs = [
        "convert --to line - six.txt",
        "convert --to grid",
        "convert --to csv",
        "convert --to json",
        "convert --to triples --box 3x2 1................2..................",
        "convert --to matlab",
        "convert --to dcode classic.txt six.txt",
        "convert --to lp rota.dlx",
        "convert --to mps rota.dlx",
        "convert --to cnf rota.dlx",
        "convert --to knuth rota.dlx",
        "convert --to csv rota.dlx",
        "solve --to csv",
        "solve --to json",
        "solve --to lp",
        "solve --to csv --json",
        "enumerate --to matlab",
        "forces --explain --to json 12....3....4....",
        "forces --to lp rota.dlx",
    ];
    assert_snapshot!(transcript("1.....2..3.....4\n11..............\n", &runs));
}

#[test]
fn a_sheet_says_which_puzzles_are_flawed() {
    let input = "1.....2..3.....4\n11..............\n12......3......3\noops\n1..............1\n";
    for command in ["convert", "solve"] {
        let (sheet, stderr, status) = run(&format!("{command} --to html"), input);
        let (front, back) = sheet.split_once("<h2>Solutions</h2>").unwrap();
        assert_eq!((front.matches("<svg").count(), back.matches("<figure").count()), (4, 4));
        assert!(back.contains("no solution") && back.contains("one of several solutions"));
        assert!(back.ends_with("</html>\n") && !sheet.contains("error"));
        assert!(
            status == 2 && stderr.contains("<stdin>:5: warning: there are several"),
            "{stderr}"
        );
    }
}

#[test]
fn a_second_picture_ends_the_run() {
    let (svg, stderr, status) = run(&format!("enumerate --to svg {}", empty_grid()), "");
    assert_eq!((svg.matches("<svg").count(), stderr.lines().count(), status), (1, 1, 2));
}

#[test]
fn a_puzzle_as_dlx_has_the_same_count() {
    assert_eq!(
        stdout("count", &stdout("convert --to dlx open.txt", "")),
        stdout("count open.txt", "")
    );
}
