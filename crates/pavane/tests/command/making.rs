//! New puzzles: `generate`, `minimize`, `transform` and `canonical`.

use insta::assert_snapshot;

use crate::{run, stdout, transcript};

#[test]
fn generating() {
    let runs = [
        "generate --seed 1 -n 2 --solution",
        "generate --seed 1 --symmetry 180 --clues 26..28 --grade blocking --json",
        "generate --seed 1 --size 6 --to grid",
        "generate --seed 1 -n 2 --from-grid 1234341221434321",
        "generate --seed 1 --variant futoshiki --size 4 --solution",
        "generate --seed 1 --variant killer --box 2x2",
        "generate --seed 1 --variant jigsaw --box 2x3",
        "generate --seed 1 --variant line --size 3x5",
        "generate --seed 1 --clues 16",
        "generate --seed 1 --clues 26 --symmetry 90",
        "generate --seed 1 --size 7",
        "generate --seed 1 --from-grid 1.....2..3.....4",
        "minimize batch.txt",
        "minimize --symmetry 180 --solution 1234341221434321 rota.dlx",
    ];
    assert_snapshot!(transcript("", &runs));
}

#[test]
fn generating_by_linear_programming() {
    let runs = [
        "generate --seed 1 --method lp-near-min --json",
        "generate --seed 1 --method lp-random --box 2x3 -n 2 --solution",
        "generate --seed 1 --method lp-true-min --box 2x3 --variant diagonal",
        "generate --seed 1 --method lp-near-max --from-grid 1234341221434321 --clues 7",
        "generate --seed 1 --method lp-random --symmetry 180",
        "generate --seed 1 --method lp-random --variant killer",
        "generate --seed 1 --method lp-random --box 5x5",
    ];
    assert_snapshot!(transcript("", &runs));
}

#[test]
fn generated_puzzles_read_back_and_their_seed_repeats_them() {
    for variant in ["plain", "futoshiki", "killer", "diagonal", "jigsaw", "line"] {
        let args = format!("generate -n 3 --size 6 --seed 2 --variant {variant}");
        assert_eq!(stdout("check --minimal", &stdout(&args, "")), "minimal\n".repeat(3));
    }
    let (puzzles, seed, _) = run("generate -n 40 --threads 3", "");
    let seed = seed.strip_prefix("seed: ").unwrap();
    assert_eq!(stdout(&format!("generate -n 40 --threads 1 --seed {seed}"), ""), puzzles);

    let (printed, _, status) = run("generate --seed 1 --clues 17 --timeout 0.01", "");
    assert_eq!((&*printed, status), ("timeout\n", 3));
}

#[test]
fn transform() {
    let runs = [
        "transform -n 3 --seed 1 classic.txt six.txt",
        "transform -n 2 --seed 1 --only rows,columns --json classic.txt",
        "transform -n 5 --seed 1 --only transpose classic.txt six.txt",
        "transform -n 18446744073709551615 --seed 1 --only relabel 1............... ................",
        "transform --seed 1 --only bands,stacks --to grid six.txt",
        "transform -n 3 --seed 1 --to csv forms/candidates.txt",
        "transform --seed 1 rota.dlx",
        "transform --only mirror",
    ];
    assert_snapshot!(transcript("", &runs));
}

#[test]
fn canonical() {
    let runs = [
        "canonical batch.txt six.txt 11.............. ................",
        "canonical --json classic.txt",
        "canonical --to grid six.txt",
        "canonical rota.dlx forms/candidates.txt -",
    ];
    assert_snapshot!(transcript(&".".repeat(256), &runs));
}

#[test]
fn a_calendar_has_a_new_puzzle_and_its_solution_for_each_day() {
    let (days, seed, _) = run("transform -n 365 classic.txt", "");
    let again = format!("transform -n 365 --seed {} classic.txt", &seed["seed: ".len()..]);
    assert_eq!(stdout(&again, ""), days);
    assert_eq!(stdout("canonical", &days), stdout("canonical classic.txt", "").repeat(365));
    assert_eq!(stdout(&format!("{again} --to html"), "").matches("<svg").count(), 2 * 365);
}
