//! Packings, and the names of options.

use insta::assert_snapshot;

use crate::{run, stdout, transcript};

/// It has two solutions, which are each other's mirror image.
const CORNERS: &str = r###"version = 1
title = "Two <corners>"
board = "2x3"
pieces = { Corner = { shape = "##/#.", copies = 2 } }
"###;

#[test]
fn every_command_that_takes_a_problem_takes_a_packing() {
    let runs = [
        "count",
        "count --distinct --json",
        "count --distinct --limit 1",
        "enumerate --distinct",
        "enumerate --distinct --names",
        "enumerate --distinct --json",
        "enumerate --distinct --to grid",
        "enumerate --distinct --to svg",
        "sample --seed 1 --names",
        "check",
        "check --json",
        "candidates",
        "estimate",
        "forces",
        "relax",
        "grade",
        "convert --to dlx",
        "convert --to line",
        "convert --to csv",
        "minimize",
        "count --distinct classic.txt rota.dlx",
    ];
    assert_snapshot!(transcript(CORNERS, &runs));
}

#[test]
fn the_stored_packings_keep_their_counts() {
    let files = "packings/soma.toml packings/yard.toml packings/several.toml packings/lines.jsonl";
    assert_eq!(stdout(&format!("count {files}"), ""), "11520\n1990\n36\n9\n8\n3\n");
    assert_eq!(stdout(&format!("count --distinct {files}"), ""), "240\n1990\n9\n2\n2\n2\n");
}

#[test]
fn its_dlx_has_the_same_solutions() {
    let dlx = stdout("convert --to dlx packings/yard.toml", "");
    assert_eq!(run("count", &dlx), ("1990\n".into(), String::new(), 0));
}

#[test]
fn a_sheet_has_a_picture_of_each_solution() {
    let sheet = stdout("enumerate --distinct --to html packings/soma.toml", "");
    let count = |text| sheet.matches(text).count();
    assert_eq!((count("<svg"), count("Layer 3"), count("<section")), (240, 240, 20));
    assert!(sheet.ends_with("</html>\n"));
}

#[test]
fn a_packing_without_a_solution_says_why() {
    let packings = [
        r#"{"version":1,"board":"7x9","pieces":"pentominoes"}"#,
        r#"{"version":1,"board":"8x8","pieces":"pentominoes","holes":"0-3"}"#,
        r#"{"version":1,"board":"2x2","pieces":{"I":"1x4"}}"#,
        r##"{"version":1,"board":"#.##","pieces":{"I":"1x2","J":{"shape":"1x3","optional":true}},"copies":"any"}"##,
    ];
    assert_snapshot!(transcript(&packings.join("\n"), &["solve", "count", "enumerate"]));
}

#[test]
fn each_mistake_has_its_place() {
    let mistakes = [
        "board = \"\"\"\n###\n##\n\"\"\"\npieces = 'dominoes'",
        "board = ''\npieces = 'dominoes'",
        "board = '6 by 10'\npieces = 'dominoes'",
        "board = 60\npieces = 'dominoes'",
        "pieces = 'dominoes'",
        "board = '2x2'",
        "board = '2x2'\npieces = 'pentaminoes'",
        "board = '2x2'\n[pieces]",
        "board = '2x2'\n[pieces]\nL = \"##\\n#\"",
        "board = '2x2'\n[pieces]\nL = '..'",
        "board = '2x2'\n[pieces]\nS = [' ##', '## ']",
        "board = '2x2'\n[pieces]\nr1c1 = '#'",
        "board = '2x2'\n[pieces]\nD = '##'\nflip = false",
        "board = '2x2'\n[pieces]\nD = { shape = '##', count = 2 }",
        "board = '2x2'\n[pieces]\nD = { shape = '##', copies = -1 }",
        "board = '2x2'\n[pieces]\nD = { shape = '##', copies = '3-1' }",
        "board = '3x3x3'\npieces = 'soma'\nflip = true",
        "board = '2x2'\npieces = 'dominoes'\ngivens = '....'",
        "board = [['##', '##'], ['##', '##']]\npieces = 'dominoes'",
        "board = ['##/##', '##/##']\npieces = 'dominoes'",
        "board = '2x2'\npieces = ['##', '##']",
        "board = '900x900'\npieces = 'pentominoes'",
    ];
    let message = |text: &&str| {
        let (stdout, stderr, status) = run("count", &format!("version = 1\n{text}\n"));
        assert_eq!((&*stdout, status), ("error\n", 2), "{text}");
        stderr
    };
    assert_snapshot!(mistakes.iter().map(message).collect::<String>());
    for text in
        ["board = \"2x2\"\npieces = \"dominoes\"\n", r#"{"board":"2x2","pieces":"dominoes"}"#]
    {
        assert!(run("count", text).1.contains("the key `version` is missing"), "{text}");
    }
}

#[test]
fn a_packing_is_told_from_a_puzzle_by_whichever_key_comes_first() {
    let boards = ["'2x4'", "'''\n####\n####\n'''", "'.####/.####'", "['####', '####']"];
    for board in boards.map(|board| format!("board = {board}")) {
        let mut lines = [&board, "copies = 3", "holes = 2", "pieces = 'dominoes'", "version = 1"];
        for _ in 0..lines.len() {
            lines.rotate_left(1);
            assert_eq!(
                run("count", &lines.join("\n")),
                ("26\n".into(), String::new(), 0),
                "{lines:?}"
            );
        }
        assert!(run("count", &(board + "\n[pieces]\nD = '##'")).1.contains("`version` is missing"));
    }
    assert!(run("count", r#"{"version":1,"board":"2x4"}"#).1.contains("`pieces` is missing"));
    let puzzle = "1.....2..3.....4";
    let objects = [
        format!(r#"{{"board":"{puzzle}","pieces":4}}"#),
        format!(r#"{{"version":2,"puzzle":"{puzzle}","pieces":4}}"#),
    ];
    for text in objects.into_iter().chain(["holes = 12\n1...\n..2.\n.3..\n...4\n".into()]) {
        assert_eq!(stdout("count", &text), "1\n", "{text}");
    }
}

#[test]
fn options_are_named_by_their_labels_or_else_their_items() {
    for (input, names) in [
        ("a b | x\na x:red\nb x:red\n", "a x:red | b x:red"),
        (",a,b\nAnn Lee,1,0\nboth,0,0\nBob,0,1\n", "Ann Lee | Bob"),
        ("a,b\n1,0\n0,1\n", "a | b"),
        ("Universe: 1 2 3\nA: 1 2\nB: 2\nC: 3\n", "A | C"),
        (r#"{"early": ["mon", "tue"], "late": ["wed"]}"#, "early | late"),
        (r#"{"A": [1, 0, 1], "B": [0, 1, 0]}"#, "A | B"),
    ] {
        for command in ["solve", "enumerate", "sample --seed 1"] {
            assert_eq!(stdout(&format!("{command} --names"), input), format!("{names}\n"));
        }
        let listed = names.replace(" | ", "\",\"");
        assert!(
            stdout("solve --json", input).ends_with(&format!("],\"names\":[\"{listed}\"]}}\n"))
        );
    }
}

#[test]
fn the_statistics_have_the_symmetry_and_the_components() {
    for (file, expected) in [
        ("packings/pentominoes.toml", "components: 1\nsymmetry: up to 4-fold\n"),
        ("packings/yard.toml", "components: 1\nsymmetry: none used\n"),
        ("stored/two-boards.dlx", "components: 2\n"),
    ] {
        let (_, report, _) = run(&format!("count --stats {file}"), "");
        assert!(report.contains(expected), "{file}: {report}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_boards_and_names() {
    let Some(board) = crate::on_a_terminal("enumerate --distinct", CORNERS) else { return };
    assert_eq!(board, "C C c\nC c c\n\n");
    let sets = "A: 1 2\nB: 3\nC: 1\n";
    assert_eq!(crate::on_a_terminal("solve", sets).unwrap(), "1: A\n2: B\n");
    assert_eq!(crate::on_a_terminal("enumerate", sets).unwrap(), "A | B\n");
}
