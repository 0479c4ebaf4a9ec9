//! Puts figures, one after another, into one file.

use pavane_cover::write::Model;

use super::sheet::Sheet;
use super::{Figure, Format, WriteError, fpuzzles, iss, svg, tables};
use crate::{Encoding, native};

/// Makes one file, in UTF-8. Each call appends whole lines, which can be sent on at once.
///
/// In TOML, each puzzle after the first is under a [header](native::TOML_HEADER). A caller that
/// knows of several may put one above the first too, which makes them all one array.
#[derive(Debug)]
pub struct Writer {
    pub(super) format: Format,
    written: u64,
    sheet: Sheet,
    /// A comment has declared boxes, which would hold for the next puzzles unless they state theirs.
    states_boxes: bool,
}

impl Writer {
    /// Starts a file.
    pub fn new(format: Format) -> Self {
        Self { format, written: 0, sheet: Sheet::default(), states_boxes: false }
    }

    /// Puts `heading` at the top of each page of a printed sheet. It may be any text, or empty.
    #[must_use]
    pub fn heading(mut self, heading: &str) -> Self {
        self.sheet.set_heading(heading);
        self
    }

    /// Puts so many `puzzles` on each page of a printed sheet, but at least 1 and at most 12.
    /// Without this there are six, or one if it is larger than 12×12.
    #[must_use]
    pub fn per_page(mut self, puzzles: usize) -> Self {
        self.sheet.set_per_page(puzzles);
        self
    }

    /// Appends `figure` to `text`. After an error, nothing has changed.
    pub fn write(&mut self, figure: &Figure, text: &mut Vec<u8>) -> Result<(), WriteError> {
        self.check_room()?;
        self.check_fit(figure)?;
        let (number, title) = (self.written + 1, figure.title.as_deref());
        let lines = match self.format {
            Format::Line | Format::Json if figure.needs_rules() => {
                native::to_json(&figure.as_puzzle(), title)? + "\n"
            }
            // Rows of digits have no place for black squares.
            Format::Json if !figure.shape().has_digits() => {
                native::to_json(&figure.as_puzzle(), title)? + "\n"
            }
            Format::Toml if self.written > 0 => {
                format!("{}\n{}", native::TOML_HEADER, native::to_toml(&figure.as_puzzle(), title)?)
            }
            Format::Toml => native::to_toml(&figure.as_puzzle(), title)?,
            Format::Line => {
                figure.alphabet.write_puzzle(&figure.as_puzzle(), text);
                "\n".into()
            }
            Format::Grid => tables::grid(figure),
            Format::Csv => tables::csv(figure),
            Format::Json => tables::json(figure),
            Format::Triples => tables::triples(figure),
            Format::Matlab => {
                self.states_boxes |=
                    figure.shape().has_boxes() && !Format::Line.records(figure.shape());
                tables::matlab(figure, number, self.states_boxes)
            }
            Format::Dcode => tables::dcode(figure),
            Format::Fpuzzles | Format::SudokuPad => {
                fpuzzles::link(&figure.as_puzzle(), title, self.format)? + "\n"
            }
            Format::Iss => {
                tables::title_comment(figure, '#') + &iss::text(&figure.as_puzzle())? + "\n"
            }
            Format::Svg => svg::document(figure),
            Format::Html => self.sheet.add(figure, number),
            Format::Model(format) => {
                let encoding = Encoding::new(&figure.as_puzzle());
                figure.title.iter().fold(model(&encoding), Model::comment).write(format)?
            }
        };
        self.append(&lines, text);
        Ok(())
    }

    /// Appends a bare problem likewise. Only a [`Format::Model`] holds one.
    pub fn write_model(&mut self, model: &Model, text: &mut Vec<u8>) -> Result<(), WriteError> {
        self.check_room()?;
        let Format::Model(format) = self.format else {
            return Err(WriteError::NoGrid(self.format));
        };
        self.append(&model.write(format)?, text);
        Ok(())
    }

    /// The lines that add a `picture` to the sheet. It is so many `cells` across and down.
    pub(super) fn add_to_sheet(
        &mut self,
        title: Option<&str>,
        cells: [usize; 2],
        picture: &str,
    ) -> String {
        self.sheet.add_picture(title, cells, picture, self.written + 1)
    }

    /// Appends the end of the file. A file with no figure stays empty.
    pub fn finish(self, text: &mut Vec<u8>) {
        if self.format == Format::Html && self.written > 0 {
            text.extend(self.sheet.finish().bytes());
        }
    }

    pub(super) fn check_room(&self) -> Result<(), WriteError> {
        let has_room = self.written == 0 || self.format.holds_many();
        if has_room { Ok(()) } else { Err(WriteError::Full(self.format)) }
    }

    fn check_fit(&self, figure: &Figure) -> Result<(), WriteError> {
        let format = self.format;
        format.admits(figure.shape())?;
        if figure.needs_rules() {
            format.holds_rules().then_some(()).ok_or(WriteError::Rules(format))
        } else if figure.pencilmarks().is_some() && !format.holds_pencilmarks() {
            Err(WriteError::Pencilmarks(format))
        } else {
            Ok(())
        }
    }

    pub(super) fn append(&mut self, lines: &str, text: &mut Vec<u8>) {
        if self.written > 0 && self.format.is_spaced() {
            text.push(b'\n');
        }
        text.extend_from_slice(lines.as_bytes());
        self.written += 1;
    }
}

/// The problem of `encoding`, with its variables named by row, column and digit.
fn model(encoding: &Encoding) -> Model<'_> {
    Model::new(encoding.problem()).subscripts(|option| {
        let Some((cell, digit)) = encoding.placement(option) else { return Vec::new() };
        vec![cell.row() + 1, cell.col() + 1, digit.get().into()]
    })
}
