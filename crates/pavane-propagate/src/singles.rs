//! Singles: an item with one option left takes it.
//!
//! With multiplicities, an item that needs all the options it has left takes them, one by one.

use pavane_cover::Matrix;

use crate::Step;

/// The next single or a contradiction, if there is either. The caller makes the move.
pub(crate) fn next(matrix: &mut Matrix) -> Option<Step> {
    let item = matrix.tight_item()?;
    Some(match matrix.options_of(item).next() {
        Some(option) if matrix.size(item) == matrix.need(item) => Step::Take { option, item },
        _ => Step::Contradiction { item },
    })
}
