//! `neighbours`, `pattern` and `census`.

use insta::assert_snapshot;

use crate::{run, stdout, transcript};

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
