//! The values of a native file, and their spelling in TOML and in JSON.

/// Keys and their values, in the order that they are written. No key needs quotes in TOML.
pub(super) type Entries = Vec<(String, Value)>;

pub(super) enum Value {
    Number(u32),
    Flag(bool),
    Text(String),
    /// The rows of a grid, which need no escapes.
    Drawing(Vec<String>),
    List(Vec<Value>),
    Table(Entries),
}

impl Value {
    pub(super) fn to_toml(&self) -> String {
        match self {
            Self::Drawing(rows) => format!("\"\"\"\n{}\n\"\"\"", rows.join("\n")),
            Self::List(items) => {
                format!("[\n{}]", join(items, "", |item| format!("  {},\n", item.to_toml())))
            }
            Self::Table(entries) => {
                let entry = |(key, value): &(String, Self)| format!("{key} = {}", value.to_toml());
                format!("{{ {} }}", join(entries, ", ", entry))
            }
            Self::Number(_) | Self::Flag(_) | Self::Text(_) => self.to_json(),
        }
    }

    pub(super) fn to_json(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Flag(flag) => flag.to_string(),
            Self::Text(text) => quote(text),
            Self::Drawing(rows) => format!("[{}]", join(rows, ",", |row| quote(row))),
            Self::List(items) => format!("[{}]", join(items, ",", Self::to_json)),
            Self::Table(entries) => {
                let entry =
                    |(key, value): &(String, Self)| format!("\"{key}\":{}", value.to_json());
                format!("{{{}}}", join(entries, ",", entry))
            }
        }
    }
}

pub(super) fn join<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    spell: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(spell).collect::<Vec<_>>().join(separator)
}

/// A string of both languages. They escape alike, but TOML takes no bare DEL, and a reader of lines
/// takes a byte-order mark for the start of another file.
fn quote(text: &str) -> String {
    let json = serde_json::Value::from(text).to_string();
    json.replace('\u{7f}', "\\u007f").replace('\u{feff}', "\\ufeff")
}
