//! The exercises about solving a puzzle.

use crate::{column, json, text};

#[test]
fn only_the_first_given_is_sure_to_settle_29_variables() {
    let report = json("exercise-2");
    assert_eq!(report["values"]["settled_by_one_given"], "29");
    assert!(column(&report["tables"][0], "new").starts_with("29 27 "));
    assert!(report["method"][0].as_str().unwrap().contains("reconstruction"));
    assert_eq!(json("exercise-2 1...............")["values"]["settled_by_all"], "11");
}

#[test]
fn the_stand_in_has_six_solutions() {
    assert_eq!(json("exercise-3")["values"]["solutions"], "6");
    assert_eq!(json("3 ................")["values"]["solutions"], "288");
    insta::assert_snapshot!(text("exercise-3"));
}
