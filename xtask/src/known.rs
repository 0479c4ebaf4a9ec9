//! What is known about each file of the corpus.

use Fact::{Count, Counts, FallTo, Forms, Solutions, SolvesAsListed, Unique, Verdict};

/// Something that is true of a file, and that one run of `pavane` can confirm.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fact {
    /// It has this many puzzles, and `check` finds each unique.
    Unique(usize),
    /// `check` gives this verdict for each puzzle.
    Verdict(&'static str),
    /// The output of `solve` has this SHA-256.
    Solutions(&'static str),
    /// The forces of this level finish this many of its puzzles.
    FallTo(&'static str, usize),
    /// Once scrambled, its puzzles have this many canonical forms, and so have their solutions.
    Forms { puzzles: usize, solutions: usize },
    /// It is one problem, with this many solutions.
    Count(u128),
    /// The file beside it that ends in `.counts` has the count of each puzzle.
    Counts,
    /// The file beside it that ends in `.solutions` has the solution of each puzzle.
    SolvesAsListed,
}

/// The count of `sudoku/many-solutions.txt`.
pub(crate) const MANY_SOLUTIONS: u128 = 148_357_268;

/// Puzzles with 22 givens down to none.
pub(crate) const SPARSE: &str = "sparse/puzzles.txt";

/// A file of the corpus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct File {
    /// From the top of the corpus.
    pub(crate) path: &'static str,
    pub(crate) facts: &'static [Fact],
    /// What tells `pavane` its format, if that is not detected.
    pub(crate) flags: &'static [&'static str],
    /// Whether it takes more than a few seconds.
    pub(crate) slow: bool,
}

const fn quick(path: &'static str, facts: &'static [Fact]) -> File {
    File { path, facts, flags: &[], slow: false }
}

const fn slow(path: &'static str, facts: &'static [Fact]) -> File {
    File { path, facts, flags: &[], slow: true }
}

pub(crate) const SUDOKU: &[File] = &[
    quick(
        "sudoku/17-clue.txt",
        &[
            Unique(49_158),
            Solutions("76cb808d41d47abe64be0215607bfc357f56c618906dcd4b5d78e10f88db62f0"),
            FallTo("singles", 21_905),
            FallTo("blocking", 37_375),
            Forms { puzzles: 49_158, solutions: 46_301 },
            // The figures for `sets` are Pavane's own, and only guard against change.
            FallTo("sets", 41_719),
        ],
    ),
    quick(
        "sudoku/top1465.txt",
        &[
            Unique(1_465),
            Solutions("7eac397659b821c0a905fb73b2d2b3db0c1c0c5c36675d1cadaee030ad3e9d89"),
            FallTo("singles", 0),
            FallTo("blocking", 60),
            FallTo("sets", 319),
        ],
    ),
    quick(
        "sudoku/hardest-11plus.txt",
        &[
            Unique(48_766),
            Solutions("12838589d9b0432ae4daf57d033090134937c354924edcdd3dcf981f2c15b2dd"),
        ],
    ),
    quick(
        "sudoku/hardest-1106.txt",
        &[
            Unique(375),
            Solutions("6e7910b72a0d7e5a8f6d3ffd4079fb10ba31275498cb75f17686716dae30f1a6"),
        ],
    ),
    quick("sudoku/multiple-solutions.txt", &[Counts, Verdict("multiple")]),
    quick("sudoku/hidden-contradiction.txt", &[Count(0), Verdict("none")]),
    quick("sudoku/pencilmarks.txt", &[Unique(7)]),
    quick("sudoku/16x16-minimal.txt", &[Unique(12)]),
    quick("sudoku/many-solutions.txt", &[Count(MANY_SOLUTIONS)]),
    quick(SPARSE, &[Counts]),
];

pub(crate) const COVER: &[File] = &[
    quick("cover/pentominoes-3x20.dlx", &[Count(8)]),
    quick("cover/pentominoes-6x10.dlx", &[Count(9_356)]),
    quick("cover/langford-12.dlx", &[Count(216_288)]),
    quick("cover/set-partitions-12.dlx", &[Count(4_213_597)]),
    quick("cover/queens-14.dlx", &[Count(365_596)]),
    quick("cover/word-squares-1000.dlx", &[Count(359)]),
    quick("cover/tetrominoes-5x8.dlx", &[Count(3_106)]),
    quick("cover/dominoes-8x8.dlx", &[Count(12_988_816)]),
    quick("cover/dominoes-12x12.dlx", &[Count(53_060_477_521_960_000)]),
    quick("cover/dominoes-16x16.dlx", &[Count(2_444_888_770_250_892_795_802_079_170_816)]),
    slow("cover/reduced-latin-7.dlx", &[Count(16_942_080)]),
    slow("cover/macmahon-4x6.dlx", &[Count(106_624)]),
    slow("cover/y-pentomino-15x15.dlx", &[Count(1_696)]),
];

pub(crate) const COVER_MORE: &[File] = &[
    quick("cover-more/components-ai3.dlx", &[Count(543_750)]),
    quick("cover-more/components-nsfnet.dlx", &[Count(39_270_000)]),
    // No other program has finished this one, so its count only guards against change.
    quick("cover-more/latin8-blk-00002.dlx", &[Count(63_398_400)]),
    quick("cover-more/doublefact-29.dlx", &[Count(6_190_283_353_629_375)]),
    quick("cover-more/soma-cube.dlx", &[Count(11_520)]),
    quick("cover-more/pentacube-3x4x5.dlx", &[Count(31_520)]),
    quick("cover-more/bedlam-cube.dlx", &[Count(460_464)]),
];

/// The files that must get their answer by every route, and their counts. `None` is far too many
/// to count.
pub(crate) const CLIFFS: &[(&str, Option<u128>)] = &[
    ("cliffs/blank-rows.txt", Some(12_182)),
    ("cliffs/jigsaw8.json", Some(1_392)),
    ("cliffs/unused-digits.txt", Some(467_648)),
    ("cliffs/mutilated10.dlx", Some(0)),
    ("cliffs/pigeons.dlx", Some(0)),
    ("cliffs/latin6-less.json", Some(406_425_600)),
    ("cliffs/cage6.json", Some(4_230_144)),
    ("cliffs/less6.json", Some(14_100_480)),
    ("cliffs/three-problems.dlx", Some(743_791_001_600)),
    ("cliffs/perm20.dlx", Some(2_432_902_008_176_640_000)),
    ("cliffs/empty64.json", None),
];

pub(crate) const VARIANTS: &[File] = &[
    quick("variants/killer-tarek.txt", &[Unique(42), SolvesAsListed]),
    quick("variants/killer-jsudoku.txt", &[Unique(9), SolvesAsListed]),
    quick("variants/tatham-solo.txt", &[Unique(43)]),
    quick("variants/tatham-unequal.txt", &[Unique(20)]),
    File {
        flags: &["--from=line-sudoku"],
        ..quick("variants/lines-8x8.txt", &[Unique(1), SolvesAsListed])
    },
    quick("variants/killer-mathemagic.txt", &[Unique(14)]),
];

/// What every file in forms/ solves to.
pub(crate) const SOLUTION_OF_FORMS: &str =
    "159628374732945681684731592415863927396217845278459136567392418843176259921584763";

/// Each file in refused/, the line and the column of its defect, and words that name the cause.
pub(crate) const REFUSED: &[(&str, u64, Option<usize>, &str)] = &[
    ("bounds-reversed.dlx", 1, Some(1), "bound"),
    ("colour-on-primary.dlx", 2, Some(1), "primary"),
    ("empty.txt", 1, None, "empty"),
    ("grid-eight-rows.txt", 8, Some(10), "8 of its 9 rows"),
    ("grid-short-row.txt", 5, Some(9), "has 8 cells"),
    ("item-twice-in-option.dlx", 2, Some(3), "twice"),
    ("line-80-cells.txt", 1, Some(81), "has 80"),
    ("line-82-cells.txt", 1, Some(82), "has 82"),
    ("line-letter-o-for-zero.txt", 1, Some(4), "`O`"),
    ("unknown-item.dlx", 3, Some(3), "unknown item"),
];
