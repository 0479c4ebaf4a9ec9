//! What the keys of an object say: which holds the puzzle, and what the others add to it.

use pavane_text::Span;

use super::value::{Entry, List, Value};
use crate::read::error::{Cause, ReadError};
use crate::read::extras::claim::{Claim, Extras};
use crate::read::extras::role::{self, Role};
use crate::read::extras::words;
use crate::read::forms::fpuzzles;
use crate::read::forms::native::{KEYS, KEYS_OF_PACKING, is_board};

/// An object that is not a native puzzle.
pub(super) struct Fields<'a> {
    /// One or more puzzles.
    pub(super) puzzles: &'a Value,
    pub(super) title: Option<Box<str>>,
}

/// Whether `object` has a version, and its other keys are those of a native puzzle or packing.
pub(super) fn is_native(object: &List) -> bool {
    let names = || object.entries.iter().map(Entry::name);
    // A packing is known by its board or its pieces, so that a missing key can be named.
    let has_board = object.get("board").is_some_and(|it| is_board(it.span().text));
    let has_pieces = object.get("pieces").is_some_and(|it| !it.is_cell())
        && names().all(|name| KEYS_OF_PACKING.contains(&name));
    if has_pieces || (has_board && object.get("version").or(object.get("pieces")).is_some()) {
        return true;
    }
    let Some(version) = object.get("version") else { return false };
    let is_plain = |name: &str| matches!(name, "version" | "title" | "size" | "givens");
    let has_rules = names().any(|name| KEYS.contains(&name) && !is_plain(name));
    // Another program's object may have a version too, beside keys that the native file has not.
    let is_foreign = |name: &str| match Role::of(name) {
        Role::Puzzle(_) => true,
        Role::Title(_) | Role::Note | Role::Bookkeeping => !has_rules,
        _ => false,
    };
    version.is_cell()
        && names().any(|name| KEYS.contains(&name) && !matches!(name, "version" | "title"))
        && !names().any(|name| !KEYS.contains(&name) && is_foreign(name))
}

/// Whether `object`, whose text is `source`, has a size and an object for each cell.
pub(super) fn is_fpuzzles(object: &List, source: Option<Span>) -> bool {
    let (Some(_), Some(Value::List(grid))) = (object.get("size"), object.get("grid")) else {
        return false;
    };
    let rows = grid.entries.iter().filter_map(|row| match &row.value {
        Value::List(row) if !row.is_object() => Some(&row.entries),
        _ => None,
    });
    let is_object = |cell: &Entry| matches!(&cell.value, Value::List(it) if it.bracket.is(b'{'));
    // `{"value": 4}` has become a plain digit, and other programs write a cell so too.
    rows.flatten().any(is_object) || source.is_some_and(|it| fpuzzles::has_rules(it.text))
}

/// Finds the puzzles of `object`, and adds all its other keys to `extras`.
pub(super) fn read<'a>(object: &'a List, extras: &mut Extras) -> Result<Fields<'a>, ReadError> {
    // `"givens": 25` counts them.
    let role = |entry: &Entry| match Role::of(entry.name()) {
        Role::Puzzle(_) if entry.value.is_cell() && object.entries.len() > 1 => Role::Unknown,
        role => role,
    };
    let roles: Vec<_> = object.entries.iter().map(role).collect();
    let puzzles = role::puzzle_among(roles.iter().copied()).or_else(|| match roles[..] {
        [Role::Unknown] if !object.entries[0].value.is_cell() => Some(0),
        _ => object.entries.iter().position(|it| it.name() == "solution" && is_own_answer(object)),
    });
    let puzzles = puzzles.filter(|_| !is_cage(object));
    let puzzles = puzzles.ok_or_else(|| object.bracket.error(|_| why_no_puzzle(object)))?;
    for (index, (entry, &role)) in object.entries.iter().zip(&roles).enumerate() {
        if index != puzzles && (!is_own_answer(object) || role == Role::Boxes) {
            account(entry, role, extras);
        }
    }
    let title = role::title_among(roles.into_iter()).map(|index| &object.entries[index].value);
    let title = title
        .filter(|title| matches!(title, Value::Cell(_) | Value::Text(_)))
        .map(|it| it.span().text);
    let title = title.map(|title| title.replace(['\n', '\r', '\t'], " "));
    let title = title.and_then(|title| match title.as_str() {
        // Pavane writes a title as it is, and leaves the key out if there is none.
        text if is_own_answer(object) && !text.is_empty() => Some(text.into()),
        "null" | "None" => None,
        text => words::title(text),
    });
    Ok(Fields { puzzles: &object.entries[puzzles].value, title })
}

fn account(entry: &Entry, role: Role, extras: &mut Extras) {
    let Some(key) = &entry.key else { return extras.add(Claim::Data, entry.value.span()) };
    match &entry.value {
        _ if role == Role::Derived => {}
        Value::List(list) if list.is_object() && !matches!(role, Role::Rule(_)) => {
            let inner = |entry: &Entry| match (role, Role::of(entry.name())) {
                (Role::Bookkeeping | Role::Variant, Role::Unknown) => role,
                (_, inner) => inner,
            };
            list.entries.iter().for_each(|entry| account(entry, inner(entry), extras));
        }
        Value::List(list)
            if list
                .entries
                .iter()
                .any(|it| matches!(&it.value, Value::List(it) if it.is_object())) =>
        {
            let claim = if let Role::Rule(topic) = role { Claim::Rule(topic) } else { Claim::Data };
            extras.add(claim, key.span());
        }
        Value::List(_) | Value::Grid(_) => {
            extras.field(
                key.span(),
                role,
                Span { text: &entry.value.flattened(), ..entry.value.span() },
            );
        }
        value => extras.field(key.span(), role, value.span()),
    }
}

/// Whether `object` is an answer that Pavane has given. Its other keys tell how that was found.
fn is_own_answer(object: &List) -> bool {
    object.entries.iter().map(Entry::name).take(3).eq(["file", "line", "result"])
}

/// Whether `object` is the line of totals that follows Pavane's answers to one puzzle.
pub(super) fn is_own_summary(object: &List) -> bool {
    is_own_answer(object) && object.get("by_givens").is_some()
}

fn is_cage(object: &List) -> bool {
    has_any(object, &["cells", "indices"]) && has_any(object, &["sum", "total", "result", "target"])
}

fn has_any(object: &List, keys: &[&str]) -> bool {
    keys.iter().any(|key| object.get(key).is_some())
}

fn why_no_puzzle(object: &List) -> Cause {
    let (looks_like, remedy) = if is_cage(object) || has_any(object, &["cages"]) {
        ("the cages of a Killer or a KenKen", "write a Killer as a native file, with `extra_cages`")
    } else if has_any(object, &["row", "r", "y", "value", "val"]) {
        ("an object for each cell", "give the digits as a list of rows, or as one string")
    } else {
        return Cause::NoPuzzleKey;
    };
    Cause::Foreign { looks_like, remedy }
}
