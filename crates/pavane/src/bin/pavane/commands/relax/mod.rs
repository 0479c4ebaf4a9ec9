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
use crate::args::{CommonArgs, format_among, level};
use crate::batch::Batch;
use crate::command::Command;
use crate::cover::Cover;
use crate::output::Status;
use crate::reply::{Form, Reply};
use crate::session::Session;
use crate::settings::{Settings, Sharing};
use crate::statistics::Statistics;
use crate::subject::Subject;

const EXAMPLES: &str = "\
Examples:
  pavane relax 12343412.1.3.3.1
  pavane relax --integer problem.dlx
  pavane relax --to svg puzzle.txt > weights.svg";

/// Print integral, fractional or infeasible for the linear relaxation, and then the detail
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct RelaxCommand {
    /// Find a solution by branch and bound, and count its nodes
    #[arg(long)]
    integer: bool,
    /// The forced moves to make at each node of --integer [default: singles]
    #[arg(long, value_name = "LEVEL", requires = "integer", value_parser = level())]
    forces: Option<Level>,
    /// Write a picture: a heat map, or the solution
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    #[arg(value_parser = format_among(|format| *format == Format::Svg))]
    to: Option<Format>,
    #[command(flatten)]
    common: CommonArgs,
    #[arg(skip)]
    meter: Meter,
}

impl Command for RelaxCommand {
    fn settings(&self) -> Settings {
        Settings { to: self.to, sharing: Sharing::SlowPuzzles, ..Settings::new(&self.common) }
    }

    fn batch(&self, session: &Session, batch: &Batch, reply: &mut Reply) -> ControlFlow<()> {
        batch.answer_each_slowly(reply, |sudoku, reply| {
            let encoding = Encoding::new(sudoku.puzzle);
            self.answer(session, &RelaxedSudoku { sudoku, encoding }, reply);
        })
    }

    fn problem(&self, session: &Session, cover: Cover, reply: &mut Reply) {
        self.answer(session, &cover, reply);
    }

    fn add_statistics(&self, statistics: &mut Statistics) {
        let meter = &self.meter;
        statistics.engines.extend((meter.programs() > 0).then_some("clarabel"));
        statistics.nodes += meter.nodes();
        statistics.others =
            vec![("linear programs", meter.programs()), ("iterations", meter.iterations())];
    }
}

impl RelaxCommand {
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
        // This only updates the progress line. It never stops the work, as a signal ends the process.
        let show_progress = || {
            let counts = Some((self.meter.nodes(), self.meter.programs()));
            if shown.replace(counts) != counts {
                session.progress.remark(self.remark(session));
            }
            false
        };
        let relax =
            Relax::new().timeout(self.common.timeout).meter(&self.meter).until(show_progress);
        if !self.integer {
            return Ok((relax.solve(problem)?, None));
        }
        let tree = relax.forces(self.forces.unwrap_or(Level::Singles)).branch_and_bound(problem)?;
        Ok((tree.solution.map_or(Relaxation::Infeasible, Relaxation::Integral), Some(tree.nodes)))
    }

    /// What the progress line says.
    fn remark(&self, session: &Session) -> String {
        let counts = [
            ("puzzles so far", session.progress.answered()),
            ("nodes", self.meter.nodes()),
            ("linear programs", self.meter.programs()),
        ];
        let begun = counts.iter().filter(|(_, count)| *count > 0);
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
