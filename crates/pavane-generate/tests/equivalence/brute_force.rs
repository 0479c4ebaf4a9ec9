//! The least equivalent by its definition: try every transformation.

use pavane_model::Grid;

/// The digits of the least equivalent of `grid`, and how many transformations give it.
pub(crate) fn least(grid: &Grid) -> (Vec<u8>, u64) {
    let (shape, size) = (grid.shape(), grid.shape().size());
    let (row_orders, col_orders) = (orders(size, shape.box_rows()), orders(size, shape.box_cols()));
    let turns = if shape.box_rows() == shape.box_cols() { 2 } else { 1 };
    let (mut least, mut ways, mut image) = (vec![u8::MAX], 0, Vec::new());
    for (down, across) in [(size, 1), (1, size)].into_iter().take(turns) {
        for rows in &row_orders {
            for cols in &col_orders {
                // Of all relabellings, the least numbers the digits as they appear.
                let (mut labels, mut used) = ([0; 10], 0);
                image.clear();
                for row in rows {
                    for col in cols {
                        let digit = usize::from(grid.digits()[row * down + col * across]);
                        if digit != 0 && labels[digit] == 0 {
                            used += 1;
                            labels[digit] = used;
                        }
                        image.push(labels[digit]);
                    }
                    if image > least {
                        break;
                    }
                }
                if image < least {
                    (least, ways) = (image.clone(), 0);
                }
                if image == least {
                    ways += (1..=size as u64 - u64::from(used)).product::<u64>();
                }
            }
        }
    }
    (least, ways)
}

/// Every order of `size` lines that keeps each run of `run` together.
fn orders(size: usize, run: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |starts: Vec<Vec<usize>>, place| {
        let longer = starts.iter().flat_map(|start| {
            let fits = move |line: &usize| {
                !start.contains(line) && (place % run == 0 || line / run == start[place - 1] / run)
            };
            (0..size).filter(fits).map(move |line| [start, &[line][..]].concat())
        });
        longer.collect()
    })
}
