//! `pavane relax`: the linear relaxation, or a solution by branch and bound on it.

mod weights;

use std::cell::Cell;
use std::ops::ControlFlow;

use clap::Args;
use pavane::model::Encoding;
use pavane::relax::{Meter, Relax, RelaxError, Relaxation};
use pavane::write::Format;
use pavane::{Level, Problem};
use serde_json::Value;

use self::weights::{Relaxed, RelaxedSudoku};
use crate::amounts::grouped;
use crate::args::{self, CommonArgs};
use crate::input::Batch;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::subject::Subject;

#[derive(Debug, Args)]
pub(crate) struct RelaxArgs {
    /// Find a solution by branch and bound, and count its nodes
    #[arg(long)]
    integer: bool,
    /// The forced moves to make at each node of --integer [default: singles]
    #[arg(long, value_name = "LEVEL", requires = "integer", value_parser = args::level())]
    forces: Option<Level>,
    /// Write a picture: a heat map, or the solution
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    #[arg(value_parser = args::format_among(|format| *format == Format::Svg))]
    pub(crate) to: Option<Format>,
    #[command(flatten)]
    pub(crate) common: CommonArgs,
    #[arg(skip)]
    pub(crate) meter: Meter,
}

impl RelaxArgs {
    pub(super) fn puzzles(
        &self,
        session: &Session,
        batch: &Batch,
        reply: &mut Reply,
    ) -> ControlFlow<()> {
        batch.iter().try_for_each(|(sudoku, line)| {
            reply.line = line;
            reply.sink.flush()?;
            let encoding = Encoding::new(sudoku.puzzle);
            self.answer(session, &RelaxedSudoku { sudoku, encoding }, reply);
            reply.sink.answered()
        })
    }

    pub(super) fn problem(&self, session: &Session, problem: &Problem, reply: &mut Reply) {
        self.answer(session, problem, reply);
    }

    fn answer(&self, session: &Session, relaxed: &impl Relaxed, reply: &mut Reply) {
        match self.solve(session, relaxed.problem()) {
            Ok((relaxation, nodes)) => show(relaxed, &relaxation, nodes, reply),
            Err(RelaxError::Timeout) => reply.timeout(None),
            Err(error) => reply.error(None, &error.to_string()),
        }
    }

    /// The verdict, and with `--integer` the number of nodes.
    fn solve(
        &self,
        session: &Session,
        problem: &Problem,
    ) -> Result<(Relaxation, Option<u64>), RelaxError> {
        let shown = Cell::new(None);
        // Nothing here need stop the work, as a signal ends the process.
        let keep_going = || {
            let tallies = Some((self.meter.nodes(), self.meter.programs()));
            if shown.replace(tallies) != tallies {
                session.progress.remark(self.news(session));
            }
            false
        };
        let relax = Relax::new().timeout(self.common.timeout).meter(&self.meter).until(keep_going);
        if !self.integer {
            return Ok((relax.solve(problem)?, None));
        }
        let tree = relax.forces(self.forces.unwrap_or(Level::Singles)).branch_and_bound(problem)?;
        Ok((tree.solution.map_or(Relaxation::Infeasible, Relaxation::Integral), Some(tree.nodes)))
    }

    /// What the progress line says.
    fn news(&self, session: &Session) -> String {
        let tallies = [
            ("puzzles so far", session.progress.answered()),
            ("nodes", self.meter.nodes()),
            ("linear programs", self.meter.programs()),
        ];
        let begun = tallies.iter().filter(|(_, count)| *count > 0);
        let parts: Vec<_> = begun.map(|(name, it)| format!("{name}: {}", grouped(it))).collect();
        if parts.is_empty() { "solving the linear program".into() } else { parts.join("  ") }
    }
}

fn show(relaxed: &impl Relaxed, relaxation: &Relaxation, nodes: Option<u64>, reply: &mut Reply) {
    let (subject, word) = (relaxed.subject(), relaxation.name());
    let mut reason = None;
    if *relaxation == Relaxation::Infeasible {
        reply.sink.raise(Status::No);
        reason = reply.say_why_none(subject);
    }
    match reply.form {
        Form::Json => {
            let mut fields = match relaxation {
                Relaxation::Integral(options) => {
                    vec![("solution", subject.to_json(&relaxed.decode(options)))]
                }
                Relaxation::Fractional(weights) => vec![
                    ("decided", subject.to_json(&relaxed.decode(&weights.decided()))),
                    ("undecided", relaxed.weights_to_json(weights)),
                ],
                Relaxation::Infeasible => Vec::from_iter(reason.map(|it| ("reason", it.into()))),
            };
            fields.extend(nodes.map(|nodes| ("nodes", Value::from(nodes.to_string()))));
            reply.object(word, &fields);
        }
        Form::Written(_) => match relaxation {
            Relaxation::Integral(options) => reply.solution(subject, &relaxed.decode(options)),
            Relaxation::Fractional(weights) => relaxed.picture(weights, reply),
            Relaxation::Infeasible => {}
        },
        Form::Drawn(pen) => {
            reply.print(word);
            match relaxation {
                Relaxation::Integral(it) => reply.print(subject.draw(&relaxed.decode(it), pen)),
                Relaxation::Fractional(weights) => reply.print(relaxed.draw_weights(weights, pen)),
                Relaxation::Infeasible => {}
            }
            if let Some(nodes) = nodes {
                reply.print(format_args!("Nodes of branch and bound: {}", grouped(nodes)));
            }
        }
        Form::Line | Form::Listed => {
            let detail = match relaxation {
                Relaxation::Integral(options) => relaxed.line(options),
                Relaxation::Fractional(weights) => relaxed.weights_line(weights),
                Relaxation::Infeasible => String::new(),
            };
            let nodes = nodes.map(|nodes| format!("nodes={nodes}")).unwrap_or_default();
            let parts: Vec<_> =
                [word, &detail, &nodes].into_iter().filter(|it| !it.is_empty()).collect();
            reply.print(parts.join(" "));
        }
    }
}
