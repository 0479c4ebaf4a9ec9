//! Parts, checkpoints and signals, as a script sees them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::time::Duration;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures");

fn command(args: &str, directory: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pavane"));
    let args = args.split(' ').map(|arg| arg.replace('@', FIXTURES));
    command.args(args).current_dir(directory);
    command
}

/// Standard output, standard error and the exit status, in one text. `@` stands for the fixtures.
fn run(args: &str, directory: &Path) -> String {
    text(command(args, directory).output().unwrap())
}

fn text(Output { stdout, stderr, status }: Output) -> String {
    let text = String::from_utf8([stdout, stderr].concat()).unwrap().replace(FIXTURES, "@");
    format!("{text}exit {}", status.code().unwrap())
}

/// A grid that has three puzzles in the complete list of those with 17 givens.
const THREE_PUZZLES: &str =
    "123456789456789132789213654237168495641925873895347261318694527574832916962571348";

#[test]
fn merge_wants_each_part_of_one_problem_once() {
    let scratch = tempfile::tempdir().unwrap();
    let counts = [
        ("1", "1/3 @/queens-8.dlx"),
        ("2", "2/3 @/queens-8.dlx"),
        ("3", "3/3 @/queens-8.dlx"),
        ("other", "3/3 @/open.txt"),
        ("half", "1/2 @/queens-8.dlx"),
    ];
    for (name, args) in counts {
        let output = command(&format!("count --part {args}"), scratch.path()).output().unwrap();
        fs::write(scratch.path().join(name), output.stdout).unwrap();
    }
    let merges = ["3 1 2", "--json 1 2 3", "2", "1 2 2 3", "other 1 2", "1 half 2", "@/open.txt"];
    let merge = |files| {
        format!("$ pavane merge {files}\n{}\n", run(&format!("merge {files}"), scratch.path()))
    };
    insta::assert_snapshot!(merges.map(merge).join("\n"));
}

#[test]
fn version_1_of_each_stored_format_still_opens() {
    let scratch = tempfile::tempdir().unwrap();
    assert_eq!(run("merge @/stored/parts-v1.jsonl", scratch.path()), "92\nexit 0");
    fs::copy(format!("{FIXTURES}/stored/checkpoint-v1.json"), scratch.path().join("saved"))
        .unwrap();
    assert_eq!(
        run("count --checkpoint saved @/stored/queens-13.dlx", scratch.path()),
        "73712\nexit 0"
    );
}

/// One has the weighted cubes of a symmetry. One has two components, and a layer of `memo`. The last
/// has pieces of `bands`, with a given freed.
#[test]
fn version_2_of_the_checkpoint_still_opens_for_any_engine() {
    let scratch = tempfile::tempdir().unwrap();
    let stored = [
        ("cubes", "queens-13.dlx", "73712", ["auto", "bitset"]),
        ("layers", "two-boards.dlx", "1910177190790560000", ["auto", "memo"]),
        ("pieces", "seven-givens.txt", "2548137219460608", ["auto", "bands"]),
    ];
    for (kind, problem, count, engines) in stored {
        for engine in engines {
            let fixture = format!("{FIXTURES}/stored/checkpoint-v2-{kind}.json");
            fs::copy(fixture, scratch.path().join("saved")).unwrap();
            let args = format!("count --engine {engine} --checkpoint saved @/stored/{problem}");
            assert_eq!(run(&args, scratch.path()), format!("{count}\nexit 0"));
        }
    }
}

#[test]
fn a_checkpoint_that_does_not_fit_is_left_alone() {
    let scratch = tempfile::tempdir().unwrap();
    let (run, file) = (|args| run(args, scratch.path()), scratch.path().join("saved"));
    assert_eq!(run("count --checkpoint saved @/open.txt"), "60\nexit 0");
    let good = fs::read_to_string(&file).unwrap();
    let refusals = [
        (good.clone(), "count --checkpoint saved @/queens-8.dlx"),
        (good.clone(), "count --checkpoint saved --part 1/2 @/open.txt"),
        (good.replace("\"60\"", "\"61\""), "count --checkpoint saved @/open.txt"),
        (good.replace("\"version\":2", "\"version\":9"), "count --checkpoint saved @/open.txt"),
        (String::new(), "count --checkpoint saved @/open.txt"),
    ];
    let refuse = |(content, args): (String, _)| {
        fs::write(&file, &content).unwrap();
        let outcome = run(args);
        assert_eq!(fs::read_to_string(&file).unwrap(), content);
        outcome
    };
    insta::assert_snapshot!(refusals.map(refuse).join("\n\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_keeps_the_last_checkpoint() {
    let scratch = tempfile::tempdir().unwrap();
    let saved = fs::read(format!("{FIXTURES}/stored/checkpoint-v1.json")).unwrap();
    fs::write(scratch.path().join("saved"), &saved).unwrap();
    std::os::unix::fs::symlink("/dev/full", scratch.path().join("saved.partial")).unwrap();
    let outcome = run("count --checkpoint saved @/stored/queens-13.dlx", scratch.path());
    assert!(
        outcome.contains("cannot save saved: No space") && outcome.ends_with("exit 2"),
        "{outcome}"
    );
    assert_eq!(fs::read(scratch.path().join("saved")).unwrap(), saved);
}

#[cfg(unix)]
#[test]
fn a_signal_gives_a_lower_bound_and_no_count() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;

    for (signal, number) in [("-INT", 2), ("-TERM", 15)] {
        let scratch = tempfile::tempdir().unwrap();
        let mut count =
            command(&format!("count --checkpoint saved {}", ".".repeat(256)), scratch.path());
        let child = count.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        while !scratch.path().join("saved").exists() {
            std::thread::sleep(Duration::from_millis(10));
        }
        Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();
        let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
        assert_eq!((status.signal(), stdout.len()), (Some(number), 0));
        let note = String::from_utf8(stderr).unwrap();
        let start = "<argument 1>:1: interrupted; the number of solutions is at least";
        assert!(note.starts_with(start), "{note}");
    }
}

#[test]
fn samples_and_estimates() {
    let runs = [
        "sample -n 3 --seed 1 @/queens-8.dlx @/open.txt",
        "sample --seed 1 11..............",
        "estimate @/open.txt",
        "estimate --json @/queens-8.dlx",
        "count --engine memo --memory 64K @/queens-8.dlx @/open.txt",
        "count --memory lots @/open.txt",
        "count --part 3/2 @/open.txt",
    ];
    let show = |args| format!("$ pavane {args}\n{}\n", run(args, Path::new(FIXTURES)));
    insta::assert_snapshot!(runs.map(show).join("\n"));
}

#[test]
fn a_search_for_clues_goes_on_from_version_1_of_its_checkpoint() {
    let (scratch, grid) = (tempfile::tempdir().unwrap(), "123456456123214365365214531642642531");
    fs::copy(format!("{FIXTURES}/stored/clues-v1.json"), scratch.path().join("saved")).unwrap();
    let clues = |flags| run(&format!("clues {flags} {grid}"), scratch.path());
    assert_eq!(clues("--at-most 9 --count --checkpoint saved"), clues("--at-most 9 --count"));
    assert_eq!(clues("--at-most 9 --checkpoint saved").lines().count(), 720 + 1);
    assert!(clues("--at-most 8 --checkpoint saved").contains("it is a search of another grid"));
    let none = "<argument 1>:1: no puzzle has at most 7 givens; the search was exhaustive\nexit 0";
    assert_eq!(clues("--at-most 7"), none);
}

#[test]
fn merge_wants_each_finished_part_of_one_search_for_clues_once() {
    let scratch = tempfile::tempdir().unwrap();
    let (run, grid) = (|args: &str| run(args, scratch.path()), "1234341221434321");
    let searches = [
        ("1", "5 --part 1/3", grid),
        ("2", "5 --part 2/3 --count", grid),
        ("3", "5 --part 3/3", grid),
        ("grid", "5 --part 3/3", "1234341223414123"),
        ("limit", "4 --part 3/3", grid),
        ("half", "5 --part 1/2", grid),
        ("begun", "5 --part 3/3 --timeout 1e-9", grid),
        ("none", "3", grid),
    ];
    for (name, flags, grid) in searches {
        run(&format!("clues --checkpoint {name} --at-most {flags} {grid}"));
    }
    let good = fs::read_to_string(scratch.path().join("3")).unwrap();
    fs::write(scratch.path().join("cut"), &good[..good.len() / 2]).unwrap();
    fs::write(scratch.path().join("edited"), good.replace("3/3", "2/3")).unwrap();

    let sorted = |text: String| text.lines().map(String::from).collect::<BTreeSet<_>>();
    let whole = format!("clues --at-most 5 {grid}");
    assert_eq!(run("merge 3 1 2"), run(&format!("{whole} --count")));
    assert_eq!(sorted(run("merge --puzzles 3 1 2")), sorted(run(&whole)));
    let objects = run("merge --puzzles --json 1 2 3");
    assert_eq!(objects.matches(r#"{"result":"minimal","#).count() + 1, run(&whole).lines().count());
    assert!(objects.ends_with(&run("merge --json 1 2 3")));

    let merges = [
        "--json 1 2 3",
        "none",
        "--puzzles none",
        "2",
        "1 2 2 3",
        "grid 1 2",
        "1 2 limit",
        "1 half 2",
        "1 2 begun",
        "1 2 cut",
        "1 edited 3",
        "1 @/open.txt",
        "1 2 3 @/stored/parts-v1.jsonl",
        "@/stored/parts-v1.jsonl 1",
        "--puzzles @/stored/parts-v1.jsonl",
    ];
    let merge = |files| format!("$ pavane merge {files}\n{}\n", run(&format!("merge {files}")));
    insta::assert_snapshot!(merges.map(merge).join("\n"));
}

#[test]
fn merge_takes_the_json_that_the_parts_of_a_search_for_clues_print() {
    let scratch = tempfile::tempdir().unwrap();
    let run = |args: &str| run(args, scratch.path());
    let clues = |flags: &str| run(&format!("clues --at-most 5 {flags} 1234341221434321"));
    for (name, flags) in [
        ("1", "--part 1/2 --json"),
        ("2", "--part 2/2 --json"),
        ("counted", "--part 2/2 --json --count"),
        ("plain", "--part 2/2"),
        ("whole", "--json"),
        ("late", "--part 2/2 --json --timeout 1e-9"),
    ] {
        let output = clues(flags);
        let is_printed = |line: &&str| !line.starts_with("exit") && !line.starts_with("<arg");
        let lines: Vec<_> = output.lines().filter(is_printed).collect();
        fs::write(scratch.path().join(name), lines.join("\n")).unwrap();
    }
    let sorted = |text: String| text.lines().map(String::from).collect::<BTreeSet<_>>();
    assert_eq!(sorted(run("merge --puzzles 2 1")), sorted(clues("--threads 1")));
    assert_eq!(run("merge 1 counted"), clues("--count"));
    for (files, cause) in [
        ("1", "missing, of 2 parts: 2"),
        ("--puzzles 1 counted", "counted:1: it holds a count, and no puzzles"),
        ("1 plain", "plain:1: this is no result of `count --part` or of `clues --part --json`"),
        ("whole", "this result has no record of a part"),
        ("1 late", "late:1: this is not the result of a finished part"),
    ] {
        let refusal = run(&format!("merge {files}"));
        assert!(refusal.contains(cause) && refusal.ends_with("exit 2"), "{refusal}");
    }
}

/// Version 1 does not say how the search was split. Only up to 6×6 does every release split it alike.
#[test]
fn parts_of_version_1_merge_with_each_other_and_with_new_ones_on_small_grids() {
    let scratch = tempfile::tempdir().unwrap();
    let run = |args: &str| run(args, scratch.path());
    let six = "123456456123214365365214531642642531";
    run(&format!("clues --at-most 9 --part 3/3 --checkpoint last {six}"));
    assert_eq!(run("merge @/stored/clues-parts-v1.jsonl last"), "720 (720 with 9 givens)\nexit 0");

    assert_eq!(run("merge @/stored/clues-9x9-parts-v1.jsonl"), "0\nexit 0");
    let old = fs::read_to_string(format!("{FIXTURES}/stored/clues-9x9-parts-v1.jsonl")).unwrap();
    fs::write(scratch.path().join("old"), old.lines().next().unwrap()).unwrap();
    run(&format!("clues --at-most 15 --part 2/2 --checkpoint new {THREE_PUZZLES}"));
    assert!(run("merge old new").contains("old:1: part 1/2 is of another way to split the search"));
}

#[test]
fn a_9x9_search_of_version_1_goes_on_without_passes() {
    let scratch = tempfile::tempdir().unwrap();
    fs::copy(format!("{FIXTURES}/stored/clues-9x9-v1.json"), scratch.path().join("saved")).unwrap();
    let args =
        format!("clues --at-most 17 --part 11/40 --count --checkpoint saved {THREE_PUZZLES}");
    assert_eq!(run(&args, scratch.path()), "2 (2 with 17 givens)\nexit 0");
}

#[test]
fn a_search_by_bands_goes_on_from_version_2_of_its_checkpoint() {
    let scratch = tempfile::tempdir().unwrap();
    fs::copy(format!("{FIXTURES}/stored/clues-v2.json"), scratch.path().join("saved")).unwrap();
    let args = format!("clues --at-most 17 --count --checkpoint saved {THREE_PUZZLES}");
    assert_eq!(run(&args, scratch.path()), "3 (3 with 17 givens)\nexit 0");
}

#[test]
fn a_count_that_was_killed_goes_on_from_its_checkpoint() {
    let scratch = tempfile::tempdir().unwrap();
    let mut dominoes: String = (0..64).map(|cell| format!("s{cell} ")).collect();
    for (line, place) in (0..8).flat_map(|line| (0..7).map(move |place| (line, place))) {
        let (left, top) = (8 * line + place, 8 * place + line);
        dominoes += &format!("\ns{left} s{}\ns{top} s{}", left + 1, top + 8);
    }
    fs::write(scratch.path().join("dominoes.dlx"), dominoes).unwrap();

    let count = "count --checkpoint saved dominoes.dlx";
    let slowly = format!("{count} --engine links --threads 1");
    let mut child = command(&slowly, scratch.path()).spawn().unwrap();
    let saved = || fs::read_to_string(scratch.path().join("saved"));
    let has_counted = |saved: String| saved.contains(r#""counted":"#);
    while !saved().is_ok_and(has_counted) {
        assert_eq!(child.try_wait().unwrap(), None, "it ended too soon");
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(!saved().unwrap().contains(r#""factors":[]"#));

    // As if the end had come in the middle of the next save.
    fs::write(scratch.path().join("saved.partial"), r#"{"format":"#).unwrap();
    assert_eq!(run(count, scratch.path()), "12988816\nexit 0");
}
