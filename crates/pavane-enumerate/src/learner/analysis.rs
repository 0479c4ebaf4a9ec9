//! Turns a conflict into a clause that keeps it from happening again.
//!
//! A conflict is a clause whose literals are all false. Replacing the latest of them by its cause
//! gives another such clause. That is repeated until one literal of the present depth is left (the
//! *first unique implication point*): without the latest guesses, the clause forces that literal.

use super::branching::Branching;
use super::clauses::Clauses;
use super::literal::Literal;
use super::table::Table;
use super::trail::{Cause, Trail};

/// How many causes back to look for proof that a literal is redundant.
const REACH: u32 = 8;

/// What the analysis under way knows of an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Note {
    Unseen,
    /// Its literal is in the clause, or follows from those that are.
    Implied,
    /// Its literal was not shown to follow from the clause.
    Independent,
}

/// The state of the search at a conflict.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) table: &'a Table,
    pub(super) trail: &'a Trail,
    pub(super) clauses: &'a Clauses,
}

impl<'a> Scene<'a> {
    /// The false literals of the clause that `cause` stands for.
    fn premises(self, cause: Cause) -> impl Iterator<Item = Literal> + 'a {
        let (rival, clause) = match cause {
            Cause::Decree => (None, &[][..]),
            Cause::Rival(taken) => (Some(!taken), &[][..]),
            Cause::Item(item) => (None, self.table.column(item)),
            Cause::Clause(clause) => (None, self.clauses.get(clause)),
        };
        let failed = move |&literal: &Literal| self.trail.value(literal) == Some(false);
        clause.iter().copied().filter(failed).chain(rival)
    }
}

/// Working space for the analysis of conflicts.
#[derive(Debug)]
pub(super) struct Analysis {
    /// For each option.
    notes: Vec<Note>,
    noted: Vec<Literal>,
    /// Literals looked at so far.
    pub(super) visits: u64,
}

impl Analysis {
    pub(super) fn new(options: usize) -> Self {
        Self { notes: vec![Note::Unseen; options], noted: Vec::new(), visits: 0 }
    }

    /// The clause that `conflict` teaches, deepest literal first. The depth must not be 0.
    pub(super) fn learn(
        &mut self,
        scene: Scene,
        conflict: Cause,
        branching: &mut Branching,
    ) -> Vec<Literal> {
        let mut clause = self.resolve(scene, conflict, branching);
        let depth = |literal| scene.trail.origin(literal).depth;
        clause.retain(|&literal| {
            depth(literal) == scene.trail.depth() || !self.follows(scene, literal, REACH)
        });
        clause.sort_by_key(|&literal| std::cmp::Reverse(depth(literal)));
        for literal in self.noted.drain(..) {
            self.notes[literal.option().index()] = Note::Unseen;
        }
        clause
    }

    /// Replaces literals of the present depth by their causes, until one is left.
    fn resolve(
        &mut self,
        scene: Scene,
        conflict: Cause,
        branching: &mut Branching,
    ) -> Vec<Literal> {
        let trail = scene.trail;
        let (mut clause, mut cause, mut unresolved) = (Vec::new(), conflict, 0);
        let mut latest_first = trail.literals().iter().rev();
        loop {
            if let Cause::Item(item) = cause {
                branching.blame(item);
            }
            for literal in scene.premises(cause) {
                self.visits += 1;
                let depth = trail.origin(literal).depth;
                if depth > 0 && self.note(literal) == Note::Unseen {
                    self.set_note(literal, Note::Implied);
                    if depth == trail.depth() { unresolved += 1 } else { clause.push(literal) }
                }
            }
            let latest = *latest_first
                .find(|&&literal| self.note(literal) == Note::Implied)
                .expect("a conflict involves the present depth, or it would have been met sooner");
            unresolved -= 1;
            if unresolved == 0 {
                clause.push(!latest);
                return clause;
            }
            cause = trail.origin(latest).cause;
        }
    }

    /// Whether the causes of `literal` lead back to the clause within `reach` steps.
    fn follows(&mut self, scene: Scene, literal: Literal, reach: u32) -> bool {
        let cause = scene.trail.origin(literal).cause;
        if reach == 0 || matches!(cause, Cause::Decree) {
            return false;
        }
        scene.premises(cause).all(|premise| {
            self.visits += 1;
            if self.note(premise) == Note::Unseen {
                let is_fact = scene.trail.origin(premise).depth == 0;
                let implied = is_fact || self.follows(scene, premise, reach - 1);
                self.set_note(premise, if implied { Note::Implied } else { Note::Independent });
            }
            self.note(premise) == Note::Implied
        })
    }

    fn note(&self, literal: Literal) -> Note {
        self.notes[literal.option().index()]
    }

    fn set_note(&mut self, literal: Literal, note: Note) {
        self.notes[literal.option().index()] = note;
        self.noted.push(literal);
    }
}
