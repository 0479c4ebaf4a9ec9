//! The solutions of a packing up to the symmetries of its board.
//!
//! Solutions that a symmetry turns into each other are one *class*. Dividing the count by the number
//! of symmetries is not enough, as a solution that is symmetric itself has a smaller class. But by
//! Burnside's lemma, the number of classes is the mean number of solutions that a symmetry leaves as
//! they are, and those are the solutions of a smaller problem: see [`fixed`]. A list has one solution
//! of each class: see [`representatives`].

mod fixed;
mod representatives;

use std::sync::Arc;

use num_bigint::BigUint;
use pavane_cover::{Problem, Solution};
use pavane_packing::Packing;

use self::representatives::Representatives;
use crate::plan::factor::Factor;
use crate::plan::goal::Goal;
use crate::plan::subject::Subject;
use crate::schedule::run::Run;
use crate::{Count, End, Search, Searchable, Solutions};

impl Searchable for Packing {
    type Solution = Solution;

    fn subject(&self) -> Arc<dyn Subject<Solution>> {
        self.problem().subject()
    }
}

impl Search<'_, Packing> {
    /// Counts the solutions, but those that a [symmetry](Packing::symmetries) turns into each other
    /// only once. That takes a [`count`](Self::count), and a smaller one for each symmetry.
    ///
    /// ```
    /// use pavane_enumerate::Search;
    /// use pavane_packing::{Packing, Piece};
    ///
    /// let soma = Packing::new("3x3x3".parse()?, Piece::set("soma").ok_or("no such set")?)?;
    /// assert_eq!(Search::new(&soma).count().to_u64(), Some(11_520));
    /// assert_eq!(Search::new(&soma).count_distinct().to_u64(), Some(240));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_distinct(&self) -> Count {
        let (problem, symmetries) = (self.subject.problem(), self.subject.symmetries());
        let (settings, order, deadline) =
            (&self.settings, symmetries.len() as u64, self.settings.deadline());
        let goal = Goal::Count(settings.limit.and_then(|limit| limit.checked_mul(order)));
        let count = |problem: &Problem| {
            Run::new(Factor::whole(problem.subject()), goal, settings, deadline.clone()).finish()
        };

        let all = count(problem);
        let (mut sum, mut end) = (all.to_big(), all.end());
        // A monitor goes on describing that search, which is the one that matters.
        let described = settings.monitor.as_ref().map(|it| (it, it.readings().search.clone()));
        for symmetry in symmetries.skip(1).take_while(|_| all.to_u64() != Some(0)) {
            if end != End::Exhausted {
                break;
            }
            let fixed = count(&fixed::problem(problem, &symmetry));
            (sum, end) = (sum + fixed.to_big(), fixed.end());
        }
        if let Some((monitor, search)) = described {
            monitor.readings().search = search;
        }

        // Only a sum that was cut short has a remainder.
        let classes = (sum + order - 1_u8) / order;
        match settings.limit.filter(|&limit| classes >= BigUint::from(limit)) {
            Some(limit) => Count::new(limit, End::Limit),
            None => Count::large(classes, end),
        }
    }

    /// Lists one of the solutions that [`count_distinct`](Self::count_distinct) counts as one. It is
    /// the same one on any engine and any number of threads.
    pub fn distinct_solutions(&self) -> Solutions<Solution> {
        let (settings, problem) = (&self.settings, self.subject.problem());
        let (deadline, symmetries) = (settings.deadline(), self.subject.symmetries());
        // On a large board, the symmetries take seconds to make.
        let found = symmetries.map(|it| deadline.check().map(|()| it)).collect::<Result<_, _>>();
        let end = found.as_ref().err().map(|&interrupt| End::Interrupted(interrupt));
        let mut picker = Representatives::new(problem, found.unwrap_or_default(), settings.limit);
        let factor = Factor { base: picker.cube(), ..Factor::whole(problem.subject()) };
        let run = Run::new(factor, Goal::List(None), settings, deadline);
        let mut run = run.filtered(settings.limit, Box::new(move |it| picker.take(&it)));
        run.end = run.end.or(end);
        Solutions(run)
    }
}
