//! Compiles the rulebooks, examples and lessons in, so that the engine reads no files and carries no TOML parser.

use std::collections::HashSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml::{Table, Value};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=rules");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut code = String::new();
    for folder in listing("rules")? {
        // A folder that lists no rulebooks is there for others to include.
        if read(&folder, "wording")?.contains_key("rulebooks") {
            code += &calculator(&folder)?;
        }
    }
    fs::write(out.join("rulebooks.rs"), code)?;

    for name in ["examples", "lessons"] {
        println!("cargo::rerun-if-changed=static/{name}");
        let mut code = String::from("&[");
        for file in listing(format!("static/{name}"))? {
            code += &format!("({:?}, include_str!({:?})),", stem(&file), fs::canonicalize(&file)?);
        }
        fs::write(out.join(format!("{name}.rs")), code + "]")?;
    }
    Ok(())
}

fn listing(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| !stem(path).starts_with('.'));
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn read(folder: &Path, name: &str) -> Result<Table> {
    let path = folder.join(format!("{name}.toml"));
    fs::read_to_string(&path)?.parse().map_err(|error| format!("{}: {error}", path.display()).into())
}

fn text<'a>(table: &'a Table, key: &str, place: &str) -> Result<&'a str> {
    table.get(key).and_then(Value::as_str).ok_or_else(|| format!("{place} needs `{key}`").into())
}

fn list<'a>(table: &'a Table, key: &str) -> Vec<&'a str> {
    table.get(key).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str).collect()
}

/// One static for the folder, with its rulebooks in the order that `wording.toml` lists them. Each also gets the rules
/// of the same id from the folders that `wording.toml` `includes`.
fn calculator(folder: &Path) -> Result<String> {
    let wording = read(folder, "wording")?;
    let mut code = format!("pub static {}: &[Rulebook] = &[", stem(folder).to_uppercase().replace('-', "_"));
    for id in list(&wording, "rulebooks") {
        let book = read(folder, id)?;
        code += &format!("Rulebook {{ id: {id:?},");
        for field in ["name", "status", "about", "currency"] {
            code += &format!("{field}: {:?},", text(&book, field, id)?);
        }
        code += "rules: &[";
        let included = list(&wording, "includes").into_iter().map(|name| folder.with_file_name(name));
        let mut keys = HashSet::new();
        for part in [folder.to_owned()].into_iter().chain(included) {
            let wording = read(&part, "wording")?;
            for (key, entry) in &rules(&part, id)? {
                if !keys.insert(key.clone()) {
                    return Err(format!("{}: `{key}` is already a rule of {id}", part.display()).into());
                }
                let words = wording.get(key).and_then(Value::as_table).ok_or(format!("wording.toml lacks `{key}`"))?;
                code += &rule(key, words, entry.as_table().ok_or(format!("{id}: `{key}` is not a table"))?)?;
            }
        }
        code += "] },\n";
    }
    Ok(code + "];\n")
}

/// A rulebook's own rules over those of the one it `extends`, less those it does `without`.
fn rules(folder: &Path, id: &str) -> Result<Table> {
    let book = read(folder, id)?;
    let mut merged = match book.get("extends").and_then(Value::as_str) {
        Some(parent) => rules(folder, parent)?,
        None => Table::new(),
    };
    for key in list(&book, "without") {
        merged.remove(key).ok_or(format!("{id} does without `{key}`, which it does not inherit"))?;
    }
    for (key, entry) in book.get("rules").and_then(Value::as_table).into_iter().flatten() {
        let mut entry = entry.as_table().cloned().ok_or(format!("{id}: `{key}` is not a table"))?;
        // An entry that only cites anew keeps the inherited value.
        if let Some(value) = merged.get(key).and_then(|inherited| inherited.get("value")) {
            entry.entry("value").or_insert(value.clone());
        }
        merged.insert(key.clone(), entry.into());
    }
    Ok(merged)
}

fn rule(key: &str, words: &Table, entry: &Table) -> Result<String> {
    let values = entry.get("value").and_then(Value::as_str).map_or_else(|| list(entry, "value"), |value| vec![value]);
    let unit =
        if values.is_empty() { "text" } else { text(entry, "unit", key).or_else(|_| text(words, "unit", key))? };
    Ok(format!(
        "Rule {{ key: {key:?}, label: {:?}, why: {:?}, cite: {:?}, unit: {unit:?}, values: &{values:?}, is_rising: {}, unverified: {:?} }},\n",
        text(words, "label", key)?,
        text(entry, "why", key).or_else(|_| text(words, "why", key))?,
        text(entry, "cite", key)?,
        words.get("rising").and_then(Value::as_bool).unwrap_or(false),
        entry.get("unverified").and_then(Value::as_str),
    ))
}
