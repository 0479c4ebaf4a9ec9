//! Packs the twelve pentominoes into a board of 60 cells, flat or solid.
//!
//!     cargo run --release --example pentominoes -- 3x4x5

use std::error::Error;

use pavane::Packing;
use pavane::packing::Piece;
use pavane::prelude::*;
use pavane::write::{PackingFigure, Pen};

fn main() -> Result<(), Box<dyn Error>> {
    let packing = pentominoes(std::env::args().nth(1).as_deref().unwrap_or("6x10"))?;
    let Some(solution) = packing.solve() else {
        return Err(packing.obstacle().unwrap_or("there is no solution".into()).into());
    };
    println!("{}", PackingFigure::filled(&packing, &solution).draw(Pen::Plain).join("\n"));
    println!("Solutions: {}", packing.count_solutions());
    println!("Up to turns and reflections: {}", Search::new(&packing).count_distinct());
    Ok(())
}

fn pentominoes(board: &str) -> Result<Packing, Box<dyn Error>> {
    let pieces = Piece::set("pentominoes").ok_or("there is no such set")?;
    Ok(Packing::new(board.parse()?, pieces)?)
}

#[test]
fn the_counts_are_the_known_ones() {
    for (board, count) in [("3x20", 2), ("4x15", 368)] {
        let packing = pentominoes(board).unwrap();
        assert_eq!(Search::new(&packing).count_distinct().to_u64(), Some(count));
    }
}
