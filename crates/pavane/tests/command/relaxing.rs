//! `relax`.

use insta::assert_snapshot;

use crate::{run, stdout, transcript};

#[test]
fn relax() {
    let runs = [
        "relax",
        "relax --json",
        "relax --integer",
        "relax --integer --forces probing --json",
        "relax --timeout 1e-9 ..4.1......3.1..",
        "relax --to svg 11..............",
        "relax --forces sets",
        "relax --to csv",
    ];
    let puzzles = "..4.1......3.1..\n12343412.1.3.3.1\n11..............\n12x.............\n";
    let bare = ["relax", "relax --json", "relax --integer", "relax --to svg", "relax rota.dlx"];
    assert_snapshot!(
        transcript(puzzles, &runs) + "\n" + &transcript("a b c d\na b\nb c\nc a\nd\n", &bare)
    );
}

#[test]
fn relax_draws_a_heat_map() {
    assert_snapshot!(stdout("relax --to svg 12343412.1.3.3.1", ""));
}

#[test]
fn relax_finds_a_hard_puzzle_fractional_and_branches_to_its_solution() {
    let hard = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
    assert!(stdout("relax", hard).starts_with("fractional 8"));
    let (line, stats, status) = run("relax --integer --stats", hard);
    let (answer, nodes) = line.trim_end().split_once(" nodes=").unwrap();
    assert_eq!((answer, status), (&*format!("integral {}", stdout("solve", hard).trim_end()), 0));
    assert!(stats.contains("engine: clarabel\n") && stats.contains(&format!("nodes: {nodes}\n")));
}

#[test]
fn relax_answers_a_batch_in_order_on_any_threads() {
    let [alone, shared] = [1, 3].map(|n| stdout(&format!("relax --threads {n} graded.txt"), ""));
    assert_eq!(alone.lines().count(), stdout("check graded.txt", "").lines().count());
    assert_eq!(alone, shared);
}
