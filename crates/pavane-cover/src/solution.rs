//! A solution: a set of options.

use std::fmt;

use crate::OptionId;

/// A set of options. It prints as their numbers, from 1, ascending.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Solution(Vec<OptionId>);

impl Solution {
    /// The options, ascending.
    pub fn options(&self) -> &[OptionId] {
        &self.0
    }
}

impl FromIterator<OptionId> for Solution {
    fn from_iter<I: IntoIterator<Item = OptionId>>(options: I) -> Self {
        let mut options: Vec<_> = options.into_iter().collect();
        options.sort_unstable();
        Self(options)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for option in &self.0 {
            write!(f, "{separator}{}", option.number())?;
            separator = " ";
        }
        Ok(())
    }
}
