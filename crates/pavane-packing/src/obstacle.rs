//! The plain reasons for a packing to have no solution.

use std::ops::RangeInclusive;

use crate::Packing;

impl Packing {
    /// The obvious reason that there is no solution, if there is such a reason: the pieces cannot
    /// have the area of the board, or one that must be used fits nowhere.
    pub fn obstacle(&self) -> Option<String> {
        self.area_mismatch().or_else(|| {
            let placements = &self.encoding().placements;
            let is_stranded = |index: usize| {
                *self.pieces()[index].copies.start() > 0
                    && placements.binary_search_by_key(&index, |it| it.piece).is_err()
            };
            let piece = &self.pieces()[(0..self.pieces().len()).find(|&it| is_stranded(it))?];
            Some(format!("piece `{}` fits nowhere on the board", piece.name))
        })
    }

    /// The message, if no choice of copies has the area of the board.
    pub(crate) fn area_mismatch(&self) -> Option<String> {
        let board = self.board().cells().len();
        let total = |copies: fn(&RangeInclusive<usize>) -> &usize| -> u128 {
            self.pieces().iter().map(|it| *copies(&it.copies) as u128 * it.area() as u128).sum()
        };
        let (least, most) = (total(|it| it.start()), total(|it| it.end()));
        let pieces = match board as u128 {
            area if least == most => (least != area).then(|| least.to_string())?,
            area if area < least => format!("at least {least}"),
            area if area > most => format!("at most {most}"),
            _ => {
                let spare = board - least as usize;
                let is_possible = self.extra_areas(spare);
                let below =
                    is_possible[..=spare].iter().rposition(|&it| it).filter(|&it| it < spare)?;
                let above = spare + is_possible[spare..].iter().position(|&it| it)?;
                let [below, above] = [below, above].map(|extra| least + extra as u128);
                format!("{below} or {above}, but nothing in between")
            }
        };
        let holes = if self.pieces().iter().any(|it| it.is_hole()) { " and holes" } else { "" };
        let cells = if board == 1 { "cell" } else { "cells" };
        Some(format!("the board has {board} {cells}, and the pieces{holes} have {pieces}"))
    }

    /// For each area up to one piece beyond `wanted`, whether copies that may be left out can have it.
    fn extra_areas(&self, wanted: usize) -> Vec<bool> {
        let largest = self.pieces().iter().map(|piece| piece.area()).max().unwrap_or(0);
        let mut is_possible = vec![false; wanted + largest + 1];
        is_possible[0] = true;
        for piece in self.pieces() {
            let (size, spare) = (piece.area(), piece.copies.end() - piece.copies.start());
            // For each area, the fewest copies of this piece that it takes.
            let mut copies = vec![0; is_possible.len()];
            for area in (size..is_possible.len()).take_while(|_| spare > 0) {
                if !is_possible[area] && is_possible[area - size] && copies[area - size] < spare {
                    (is_possible[area], copies[area]) = (true, copies[area - size] + 1);
                }
            }
        }
        is_possible
    }
}
