//! Shows a packing: a solution as its board, or else the empty board with the pieces beside it.

mod colours;
mod svg;
mod text;

use pavane_cover::Solution;
use pavane_cover::write::Model;
use pavane_packing::{Arrangement, Packing, Piece};

use super::figure::one_line;
use super::{Format, Pen, WriteError, Writer};

/// A packing or one of its solutions, as it is to be shown.
#[derive(Clone, Debug)]
pub struct PackingFigure<'a> {
    arrangement: Arrangement<'a>,
    title: Option<String>,
}

impl<'a> PackingFigure<'a> {
    /// The empty board. A picture also has the pieces.
    pub fn new(packing: &'a Packing) -> Self {
        Self::filled(packing, &Solution::default())
    }

    /// The board with the placements of `solution`.
    ///
    /// # Panics
    /// If an option is not one of the packing's.
    pub fn filled(packing: &'a Packing, solution: &Solution) -> Self {
        Self { arrangement: packing.arrangement(solution), title: None }
    }

    /// The same under a `title`, which may be any text.
    #[must_use]
    pub fn title(self, title: Option<&str>) -> Self {
        Self { title: title.map(one_line).filter(|title| !title.is_empty()), ..self }
    }

    /// For each of several pieces that has a mark unlike its name: the name, and its marks.
    fn legend(&self) -> Vec<String> {
        let pieces = self.arrangement.packing().pieces();
        let entry = |(index, piece): (usize, &Piece)| {
            let placed = self.arrangement.placed().iter().filter(|placed| placed.piece == index);
            let marks: Vec<_> = placed.map(|placed| &*placed.mark).collect();
            let is_name = |mark: &&str| {
                mark.split('.').next().is_some_and(|it| it.eq_ignore_ascii_case(piece.name()))
            };
            let is_plain = marks.iter().all(is_name) || pieces.len() == 1;
            (!is_plain && !piece.is_hole())
                .then(|| format!("{}: {}", piece.name(), marks.join(" ")))
        };
        pieces.iter().enumerate().filter_map(entry).collect()
    }
}

impl Format {
    /// Checks that it can show a packing. A [model](Self::Model) holds its problem.
    pub fn admits_packing(self) -> Result<(), WriteError> {
        match self {
            Self::Line | Self::Grid | Self::Svg | Self::Html | Self::Model(_) => Ok(()),
            _ => Err(WriteError::Packing(self)),
        }
    }
}

impl Writer {
    /// Appends `figure` as [`write`](Self::write) does that of a puzzle. A model has the whole
    /// problem, whatever the figure has placed.
    pub fn write_packing(
        &mut self,
        figure: &PackingFigure,
        text: &mut Vec<u8>,
    ) -> Result<(), WriteError> {
        self.check_room()?;
        let lines = match self.format {
            Format::Line => format!("{}\n", figure.arrangement),
            Format::Grid => figure.draw(Pen::Plain).join("\n") + "\n",
            Format::Svg => svg::Picture::of(figure).element(figure.title.as_deref()),
            Format::Html => {
                let picture = svg::Picture::of(figure);
                self.add_to_sheet(figure.title.as_deref(), picture.cells(), &picture.element(None))
            }
            Format::Model(format) => {
                let model = Model::new(figure.arrangement.packing().problem());
                figure
                    .title
                    .iter()
                    .fold(model, |model, title| model.comment(title))
                    .write(format)?
            }
            format => return Err(WriteError::Packing(format)),
        };
        self.append(&lines, text);
        Ok(())
    }
}
