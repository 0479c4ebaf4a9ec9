//! The command's output, errors and exit status, as a program at the end of a pipe sees them.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use insta::assert_snapshot;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures");
const BATCH: &str = include_str!("../../../fixtures/batch.txt");

fn command(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pavane"));
    command.args(args.split_whitespace()).current_dir(FIXTURES).env_remove("PAVANE_SIMD");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn start(args: &str) -> Child {
    command(args).spawn().unwrap()
}

/// The standard output, standard error and exit status of one run.
fn run(args: &str, input: &str) -> (String, String, i32) {
    let mut child = start(args);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A run that fails early does not read its input.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr), output.status.code().unwrap())
}

fn stdout(args: &str, input: &str) -> String {
    run(args, input).0
}

/// Several runs on the same input, with `!` before each line of standard error.
fn transcript(input: &str, runs: &[&str]) -> String {
    let show = |args: &&str| {
        let (stdout, stderr, status) = run(args, input);
        let stderr: String = stderr.lines().map(|line| format!("! {line}\n")).collect();
        format!("$ pavane {args}\n{stdout}{stderr}exit {status}\n").replace(" \n", "\n")
    };
    runs.iter().map(show).collect::<Vec<_>>().join("\n")
}

/// The puzzle on this line of the batch.
fn puzzle(line: usize) -> &'static str {
    BATCH.lines().nth(line - 1).unwrap()
}

fn empty_grid() -> String {
    ".".repeat(81)
}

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

#[test]
fn neighbours() {
    let runs = [
        "neighbours --drop 3 --add 1",
        "neighbours --drop 2 --add 0 --json",
        "neighbours --descend 1234341221434321",
        "neighbours --descend --target 4 --seed 1 --json",
        "neighbours --descend --target 3",
        "neighbours --descend 1...............",
        "neighbours --drop 7",
        "neighbours --add 12",
        "neighbours --timeout 1e-9",
        "neighbours rota.dlx",
    ];
    assert_snapshot!(transcript("12....1...4..3.1", &runs));
}

#[test]
fn patterns_of_givens() {
    let runs = [
        "pattern -n 2 1.....1..1.....1",
        "pattern -n 1 --json 1.....1..1.....1",
        "pattern 1111............",
        "pattern -n 2 --seed 1 six.txt",
        "pattern --timeout 1e-9 1.....1..1.....1",
        "pattern variants/version-1.toml",
    ];
    assert_snapshot!(transcript("", &runs));
}

#[test]
fn census() {
    let classes = stdout("census --box 2x2", "");
    assert_eq!(classes.lines().count(), 2);
    for class in classes.lines() {
        let [grid, fewest, witness] = class.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{class}")
        };
        assert_eq!((fewest, witness.matches('.').count()), ("4", 12));
        assert_eq!(stdout("enumerate", witness).trim(), grid);
    }
    assert_eq!(stdout("census --box 2x2 --json", "").matches(r#""givens":4,"#).count(), 2);
    assert_eq!(run("census --box 3x3", "").2, 2);
    assert_eq!(run("census", "").2, 2);
    assert_eq!(run("census --box 2x2 six.txt", "").2, 2);
}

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
fn puzzles() {
    let runs = [
        "solve classic.txt six.txt 1.....2..3.....4",
        "count batch.txt open.txt",
        "count --limit 2 batch.txt",
        "check batch.txt",
        "check --minimal batch.txt",
        "check --minimal classic.txt",
        "count --box 3x2 six.txt",
    ];
    assert_snapshot!(transcript("", &runs));
}

#[test]
fn problems() {
    let runs = [
        "count queens-8.dlx rota.dlx",
        "check rota.dlx",
        "solve",
        "check --json",
        "forces --explain rota.dlx",
        "forces --json rota.dlx",
        "forces --explain",
    ];
    assert_snapshot!(transcript("a b | x\nx\na x:1\nb x:1\nb x:2\n", &runs));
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

#[test]
fn json() {
    let input = format!("{}\n{}\n12x\n", puzzle(3), puzzle(6));
    let runs =
        ["solve --json", "count --json --limit 1", "check --json --minimal", "forces --json"];
    assert_snapshot!(transcript(&input, &runs));
}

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

#[test]
fn errors() {
    let input = format!("{0}\n{1}\n{1}x\n{0}\n", puzzle(2), &puzzle(2)[1..]);
    let runs = [
        "check",
        "count --from dlx",
        "count --box 2x3 classic.txt",
        "count ...............1.",
        "count --engine lanes six.txt rota.dlx classic.txt",
        "check --minimal rota.dlx",
        "count --box 9x9",
        "count --limit 0",
        "count --timeout soon",
        "count --engine fast",
    ];
    assert_snapshot!(transcript(&input, &runs));
}

#[test]
fn a_missing_or_empty_input_has_no_line_and_the_rest_still_run() {
    let (stdout, stderr, status) = run("count missing.txt - classic.txt", "# nothing\n");
    assert_eq!((stdout.as_str(), status), ("1\n", 2));
    assert!(stderr.starts_with("missing.txt: cannot read it: "), "{stderr}");
    assert!(stderr.ends_with("<stdin>:1: the input is empty: it holds no puzzle\n"), "{stderr}");
}

#[test]
fn a_bad_instruction_set_is_a_usage_error() {
    let output = command("count classic.txt").env("PAVANE_SIMD", "mmx").output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
}

#[test]
fn two_solutions_come_with_the_cells_where_they_differ() {
    let answer: serde_json::Value = stdout("check --json open.txt", "").parse().unwrap();
    let [first, second] = [0, 1].map(|i| answer["solutions"][i].as_str().unwrap().as_bytes());
    let differing = (0..81).filter(|&i| first[i] != second[i]);
    let names: Vec<_> = differing.map(|i| format!("r{}c{}", i / 9 + 1, i % 9 + 1)).collect();
    assert!(!names.is_empty());
    assert_eq!(answer["differences"], serde_json::Value::from(names));
}

#[test]
fn enumerating_lists_as_many_as_counting_counts() {
    let many = format!("{BATCH}{}", include_str!("../../../fixtures/open.txt"));
    for limit in ["", "--limit 1", "--limit 16", "--limit 17"] {
        let counts = stdout(&format!("count {limit} - queens-8.dlx"), &many).replace(">=", "");
        let total: usize = counts.lines().map(|count| count.parse::<usize>().unwrap()).sum();
        let listed = stdout(&format!("enumerate {limit} - queens-8.dlx"), &many);
        assert_eq!(listed.lines().count(), total);
    }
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

#[test]
fn a_large_grid_is_answered_in_its_own_alphabet() {
    assert!(stdout("solve", &format!("G{}", ".".repeat(255))).starts_with('G'));
    assert!(stdout("solve", &format!("16{}", " 0".repeat(255))).starts_with("16 "));
}

#[test]
fn threads_do_not_change_the_order() {
    let input = format!("{}oops\n1..21..........3\n", BATCH.repeat(100)).repeat(6);
    assert_eq!(run("count --threads 3", &input), run("count --threads 1", &input));
}

#[test]
fn a_timeout_is_for_one_puzzle_and_never_a_count() {
    let input = format!("{}\n{}\n", empty_grid(), puzzle(2));
    let (stdout, stderr, status) = run("count --timeout 0.2", &input);
    assert_eq!((stdout.as_str(), status), ("timeout\n1\n", 3));
    assert!(stderr.starts_with("<stdin>:1: timed out"), "{stderr}");
}

/// Starts a count of `input`, leaves the pipe open, and waits for the first answer.
fn first_answer(threads: usize, input: &str) -> (Child, String) {
    let mut child = start(&format!("count --timeout 20 --threads {threads}"));
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    let mut answer = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    (child, answer)
}

#[test]
fn an_answer_waits_neither_for_more_input_nor_for_a_slow_puzzle() {
    for threads in [1, 2] {
        for after in [String::new(), empty_grid()] {
            let (mut child, answer) = first_answer(threads, &format!("{}\n{after}\n", puzzle(2)));
            child.kill().unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!((answer.as_str(), output.stderr.len()), ("1\n", 0));
        }
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_130_and_no_count() {
    let (child, _) = first_answer(2, &format!("{}\n{}\n", puzzle(2), empty_grid()));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for threads in [1, 2] {
        let mut child = start(&format!("enumerate --threads {threads} {}", empty_grid()));
        child.stdout.take().unwrap().read_exact(&mut [0; 82]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
    }
}

#[test]
fn statistics_go_to_standard_error() {
    let (stdout, stderr, _) = run("count --stats --engine links queens-8.dlx", "");
    assert_eq!(stdout, "92\n");
    assert!(stderr.starts_with("puzzles: 1\nengine: links\ninstruction set: "), "{stderr}");
}

const KILLER: &str = r#"{"version":1,"boxes":"2x2","givens":["1...","....","....","...."],"cages":["abbb","a..b",".c..",".c.."],"sums":{"a":3,"b":10,"c":3},"less":["r3c3<r3c4"]}"#;
const LINES: &str = r#"{"version":1,"lines":["3 . . 2",". . . ."]}"#;

#[test]
fn variants() {
    let unreachable = KILLER.replace(r#""a":3"#, r#""a":9"#);
    let runs = [
        "count",
        "count --engine lanes",
        "forces --level singles",
        "convert --to json",
        "convert --to toml",
        "convert --to csv",
        "forces --to grid",
    ];
    let lines = ["solve --to grid", "solve --json", "forces --explain --level blocking"];
    assert_snapshot!(
        transcript(&format!("{KILLER}\n{unreachable}\n{LINES}\n"), &runs)
            + "\n"
            + &transcript(r#"{"version":1,"lines":["3 . . 2",". 0 1 ."]}"#, &lines)
    );
}

#[test]
fn a_variant_keeps_its_count_in_every_form_that_reads_back() {
    let forms = ["forces --explain", "forces --to json", "convert --to toml", "convert --to dlx"];
    for puzzle in [KILLER, LINES] {
        let count = stdout("enumerate", puzzle).lines().count();
        assert!(count > 1);
        for form in forms {
            assert_eq!(stdout("count", &stdout(form, puzzle)), format!("{count}\n"), "{form}");
        }
    }
}
