//! The end of each command's `--help`. The test `examples` runs these lines.

pub(super) const PAVANE: &str = "\
Examples:
  pavane solve 1.....2..3.....4
  pavane check --minimal puzzles.txt
  pavane count --timeout 60 problem.dlx
  pavane convert --to html puzzles.txt > sheet.html

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 timed out.";

pub(super) const SOLVE: &str = "\
Examples:
  pavane solve 1.....2..3.....4
  pavane solve puzzles.txt > solutions.txt
  pavane solve --to svg puzzle.txt > solution.svg";

pub(super) const COUNT: &str = "\
Examples:
  pavane count 1...............
  pavane count --limit 1000 puzzles.txt
  pavane count --checkpoint count.json problem.dlx";

pub(super) const CHECK: &str = "\
Examples:
  pavane check 1.....2..3.....4
  pavane check --minimal puzzles.txt";

pub(super) const ENUMERATE: &str = "\
Examples:
  pavane enumerate 12......3.......
  pavane enumerate --limit 10 problem.dlx";

pub(super) const SAMPLE: &str = "\
Examples:
  pavane sample -n 5 --seed 7 1...............";

pub(super) const ESTIMATE: &str = "\
Examples:
  pavane estimate 1...............
  pavane estimate --timeout 10 problem.dlx";

pub(super) const FORCES: &str = "\
Examples:
  pavane forces --explain 1.....2..3.....4
  pavane forces --level singles puzzles.txt";

pub(super) const GRADE: &str = "\
Examples:
  pavane grade 1.....2..3.....4
  pavane grade puzzles.txt | sort | uniq -c";

pub(super) const CLUES: &str = "\
Examples:
  pavane clues --at-most 4 1234341221434321
  pavane clues --fewest 1234341221434321
  pavane clues --unavoidable grid.txt";

pub(super) const CONVERT: &str = "\
Examples:
  pavane convert --to grid 1.....2..3.....4
  pavane convert --to html puzzles.txt > sheet.html
  pavane convert --to cnf puzzle.txt > puzzle.cnf";

pub(super) const GENERATE: &str = "\
Examples:
  pavane generate -n 10 --symmetry 180
  pavane generate --seed 7 --grade blocking
  pavane generate --variant killer --box 2x3 --to svg > killer.svg";

pub(super) const MINIMIZE: &str = "\
Examples:
  pavane minimize 1234341221434321
  pavane minimize --symmetry 180 --seed 7 grid.txt";

pub(super) const TRANSFORM: &str = "\
Examples:
  pavane transform -n 5 --seed 7 1.....2..3.....4
  pavane transform --only rows,relabel puzzles.txt";

pub(super) const CANONICAL: &str = "\
Examples:
  pavane canonical 1.....2..3.....4
  pavane canonical puzzles.txt | sort -u | wc -l";

pub(super) const NEIGHBOURS: &str = "\
Examples:
  pavane neighbours 1.....2..3.....4
  pavane neighbours --descend --target 22 puzzle.txt";

pub(super) const PATTERN: &str = "\
Examples:
  pavane pattern -n 5 1.....2..3.....4";

pub(super) const CENSUS: &str = "\
Examples:
  pavane census --box 2x2";

pub(super) const RELAX: &str = "\
Examples:
  pavane relax 12343412.1.3.3.1
  pavane relax --integer problem.dlx
  pavane relax --to svg puzzle.txt > weights.svg";

pub(super) const MERGE: &str = "\
Examples:
  pavane count --part 1/2 problem.dlx > part-1.json
  pavane count --part 2/2 problem.dlx > part-2.json
  pavane merge part-1.json part-2.json";

pub(super) const EXERCISE: &str = "\
Examples:
  pavane exercise
  pavane exercise theorem-4.3
  pavane exercise 3 1......2........
  pavane exercise theorem-4.2 --json

The last line of a report shows which of PUZZLE, --box, --seed and -n the exercise takes.";

pub(super) const COMPLETIONS: &str = "\
Examples:
  source <(pavane completions bash)        # in ~/.bashrc
  pavane completions zsh > _pavane         # in a folder of $fpath
  pavane completions fish > pavane.fish    # in ~/.config/fish/completions";

pub(super) const MAN: &str = "\
Examples:
  pavane man --dir ~/.local/share/man/man1
  pavane man count > pavane-count.1";
