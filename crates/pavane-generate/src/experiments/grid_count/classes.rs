//! Sorts the column sets of a band into classes, by following relabellings and swaps of boxes.

use pavane_model::Shape;

use super::splits::Splits;

/// The classes of a shape, and the class of each [entry](Splits::entry).
#[derive(Debug)]
pub(super) struct Classes {
    classes: Vec<Class>,
    of_entry: Vec<Option<usize>>,
}

#[derive(Debug)]
pub(super) struct Class {
    /// The split of each box, for one member.
    pub(super) boxes: Vec<usize>,
    /// The number of entries that belong to it.
    pub(super) entries: u64,
}

impl Classes {
    pub(super) fn new(shape: Shape, splits: &Splits) -> Self {
        let relabellings = relabellings(shape).map(|order| splits.relabelled(&order));
        let boxes_of = |entry: usize| -> Vec<_> {
            let figure = |place| entry / splits.len().pow(place) % splits.len();
            (0..shape.box_rows() as u32).rev().map(figure).collect()
        };
        let neighbours = |entry| {
            let boxes = boxes_of(entry);
            let mut bands = Vec::new();
            for image in &relabellings {
                bands.push(boxes.iter().map(|&split| image[split]).collect());
            }
            for other in 1..boxes.len() {
                let mut swapped = boxes.clone();
                swapped.swap(0, other);
                bands.push(swapped);
            }
            bands.into_iter().map(|band: Vec<_>| splits.entry(&band))
        };

        let mut of_entry = vec![None; splits.len().pow(shape.box_rows() as u32 - 1)];
        let mut classes = Vec::new();
        for first in 0..of_entry.len() {
            let (mut reached, mut entries) = (vec![first], 0);
            while let Some(entry) = reached.pop() {
                if of_entry[entry].is_none() {
                    of_entry[entry] = Some(classes.len());
                    entries += 1;
                    reached.extend(neighbours(entry));
                }
            }
            if entries > 0 {
                classes.push(Class { boxes: boxes_of(first), entries });
            }
        }
        Self { classes, of_entry }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Class> {
        self.classes.iter()
    }

    /// A value for each entry, from one for each class.
    pub(super) fn tabulate(&self, values: &[u64]) -> Vec<u64> {
        self.of_entry.iter().flatten().map(|&class| values[class]).collect()
    }
}

/// Orders of the digits that generate every relabelling which keeps split 0: a swap and a cycle of
/// the digits in its first column, and a swap and a cycle of its columns.
fn relabellings(shape: Shape) -> [Vec<usize>; 4] {
    let (size, column) = (shape.size(), shape.box_rows());
    [(2, 1), (column, 1), (2 * column, column), (size, column)].map(|(span, shift)| {
        let mut order: Vec<_> = (0..size).collect();
        order[..span].rotate_left(shift);
        order
    })
}
