//! Adds a row to a draft, in every way that may be least.
//!
//! Columns that are blank so far are *loose*: the rows above are the same in whatever order they
//! stand. A new row puts its blanks first among them, and fixes those in which it has a digit. The
//! order of these is the only thing to branch on:
//!
//! ```text
//! so far    ... ... ..1        loose: all but the last column
//! new row   7.4 ... .5.
//! result    ... .23 .4.        in two ways, as 7 or 4 is labelled 2
//! ```

use super::draft::{Draft, Front, Line, cell};
use super::view::{Set, View};
use crate::bits::members;

/// Offers `front` each way to give `draft` one more row.
pub(super) fn extend(draft: &Draft, view: &View, front: &mut Front) {
    for row in view.rows.leaders(draft.next_rows(view)) {
        let filled = view.rows.filled[row];
        // A row that is blank in all the loose columns leaves them where they are.
        let unplaced = if draft.loose & filled == 0 { 0 } else { draft.loose };
        Extension { view, row, filled, front }.lay(*draft, 0, 0, unplaced);
    }
}

/// One row, on its way into one draft.
struct Extension<'a> {
    view: &'a View,
    row: usize,
    /// The columns in which the row has a digit.
    filled: Set,
    front: &'a mut Front,
}

impl Extension<'_> {
    /// Lays the cells from `start` on. Those before make `line`, and left these columns `unplaced`.
    fn lay(&mut self, mut draft: Draft, start: usize, mut line: Line, mut unplaced: Set) {
        let digits = &self.view.digits[self.row];
        for place in start..self.view.size {
            let mut col = usize::from(draft.cols[place]);
            if unplaced != 0 && draft.loose >> col & 1 != 0 {
                let choices = self.choices(&draft, place, unplaced);
                col = choices.trailing_zeros() as usize;
                for other in self.view.cols.leaders(choices).skip(1) {
                    let mut branch = draft;
                    branch.cols[place] = other as u8;
                    let line = line | cell(place, branch.label(digits[other]));
                    if self.front.admits(line) {
                        self.lay(branch, place + 1, line, unplaced & !(1 << other));
                    }
                }
                draft.cols[place] = col as u8;
                unplaced &= !(1 << col);
            }
            line |= cell(place, draft.label(digits[col]));
            if !self.front.admits(line) {
                return;
            }
        }
        draft.take(self.row, self.view);
        self.front.push(line, draft);
    }

    /// The columns worth trying at `place`, which a loose one holds now.
    fn choices(&self, draft: &Draft, place: usize, unplaced: Set) -> Set {
        let cols = &self.view.cols;
        let stack_at = |place: usize| cols.group[usize::from(draft.cols[place])];
        let starts_stack = cols.group[place].trailing_zeros() as usize == place;
        if !starts_stack {
            return self.blank_or_all(stack_at(place - 1) & unplaced);
        }
        if stack_at(place) & !draft.loose != 0 {
            return self.blank_or_all(stack_at(place) & unplaced);
        }
        // Any loose stack may come here. Those with the fewest digits in this row are least.
        let (mut fewest, mut choices) = (u32::MAX, 0);
        let stacks = members(cols.whole_groups(unplaced)).map(|col| cols.group[col]);
        for stack in stacks.step_by(cols.group[0].count_ones() as usize) {
            let digits = (stack & self.filled).count_ones();
            if digits == 0 {
                return self.blank_or_all(stack);
            } else if digits < fewest {
                (fewest, choices) = (digits, self.blank_or_all(stack));
            } else if digits == fewest {
                choices |= self.blank_or_all(stack);
            }
        }
        choices
    }

    /// The first of `cols` that is blank in this row, as any such will do; or else all of them.
    fn blank_or_all(&self, cols: Set) -> Set {
        let blanks = cols & !self.filled;
        if blanks == 0 { cols } else { blanks & blanks.wrapping_neg() }
    }
}
