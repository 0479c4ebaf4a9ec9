//! `forces` and `grade`.

use insta::assert_snapshot;

use crate::{run, stdout, transcript};

#[test]
fn forces() {
    let runs = [
        "forces --level none six.txt",
        "forces --level singles batch.txt",
        "forces batch.txt",
        "forces --explain 1.....2..3.....4",
        "forces --explain 12....3....4....",
        "forces",
    ];
    assert_snapshot!(transcript(&format!("12..12..{}", "1234".repeat(14)), &runs));
}

#[test]
fn grades() {
    let runs = [
        "grade graded.txt",
        "grade batch.txt six.txt",
        "grade --json batch.txt",
        "grade queens-8.dlx -",
        "grade variants/batch.jsonl variants/game-ids.txt",
        "forces --level sets --explain",
    ];
    let ring = "a b c d e f |\na c\na d\nb c\nb d\nc e\nd f\ne f\ne\nf\n";
    assert_snapshot!(transcript(ring, &runs));
}

#[test]
fn grading_obeys_the_timeout() {
    let digit = |cell: usize| (cell / 64 * 8 + cell / 512 + cell) % 64 + 1;
    let full: String = (0..64 * 64).map(|cell| format!("{} ", digit(cell))).collect();
    let (stdout, _, status) = run("grade --timeout 0.000001", &full);
    assert_eq!((stdout.as_str(), status), ("timeout\n", 3));
}

#[test]
fn sets_have_the_names_that_players_use() {
    // Each tells, of a size and a candidate's row, column and digit, whether the candidate is gone.
    let patterns: [fn(usize, [usize; 3]) -> bool; 4] = [
        |size, [row, col, digit]| row == 0 && col % 2 == 0 && col / 2 < size && digit >= size,
        |size, [row, col, digit]| col == 0 && row * 4 % 9 >= size && digit < size,
        |size, [row, col, digit]| {
            row < 3 && col < 3 && (row * 3 + col) * 4 % 9 < size && digit >= size
        },
        |size, [row, col, digit]| digit == 4 && row * 4 % 9 < size && col * 4 % 9 >= size,
    ];
    let mut first_steps = String::new();
    for (is_gone, size) in patterns.iter().flat_map(|it| (2..=4).map(move |size| (it, size))) {
        let mark = |index: usize| match is_gone(size, [index / 81, index / 9 % 9, index % 9]) {
            true => '.',
            false => char::from(b'1' + (index % 9) as u8),
        };
        let steps = stdout("forces --level sets --explain", &String::from_iter((0..729).map(mark)));
        first_steps.extend(steps.split_inclusive('\n').take(1));
    }
    assert_snapshot!(first_steps);
}

#[test]
fn what_forces_prints_has_the_same_count() {
    for file in ["rota.dlx", "queens-8.dlx", "open.txt", "six.txt"] {
        let reduced = stdout(&format!("forces --explain {file}"), "");
        assert_eq!(stdout("count", &reduced), stdout(&format!("count {file}"), ""), "{file}");
    }
    assert_eq!(stdout("count", &stdout("forces", "a b\na\nb")), "1\n");
    assert_eq!(stdout("count", &stdout("forces", "a b\na")), "0\n");
}
