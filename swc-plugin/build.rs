//! Turns the tables that both engines share into Rust: the errors into the enum `Code`, and the
//! conventions of other tools into lists of names.

use std::{env, fs, path::Path};

use serde_json::{Map, Value};

fn main() {
    write("codes.rs", &codes(&read("errors.json")));
    write("conventions.rs", &conventions(&read("conventions.json")));
}

/// A case of an error, which has words of its own, is a variant too: `UnknownLengthCount`.
fn codes(table: &Map<String, Value>) -> String {
    let (mut variants, mut arms) = (String::new(), String::new());
    for (code, entry) in table {
        let cases = entry["cases"].as_object().into_iter().flatten();
        let cases = cases.map(|(name, case)| (format!("{code}-{name}"), case));
        for (name, case) in [(code.clone(), entry)].into_iter().chain(cases) {
            let variant: String = name.split('-').map(capitalised).collect();
            let [rule, help] = ["rule", "help"].map(|field| {
                let text = case[field].as_str().or(entry[field].as_str());
                text.expect("an error has a rule and a help")
            });
            variants += &format!("{variant},");
            arms += &format!("Self::{variant} => [{code:?}, {rule:?}, {help:?}],");
        }
    }
    format!(
        "#[allow(dead_code, reason = \"only the TypeScript engine follows imports\")]
        #[derive(Clone, Copy)] pub enum Code {{ {variants} }}
        impl Code {{ fn texts(self) -> [&'static str; 3] {{ match self {{ {arms} }} }} }}"
    )
}

/// `hookWords` becomes `HOOK_WORDS`.
fn conventions(table: &Map<String, Value>) -> String {
    let list = |(key, entry): (&String, &Value)| {
        let spaced = |c: char| c.is_uppercase().then_some('_').into_iter().chain(c.to_uppercase());
        let name: String = key.chars().flat_map(spaced).collect();
        format!("const {name}: &[&str] = &{};", entry["names"])
    };
    table.iter().map(list).collect()
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

fn read(name: &str) -> Map<String, Value> {
    let path = format!("../src/{name}");
    println!("cargo::rerun-if-changed={path}");
    let text = fs::read_to_string(path).expect("the table is readable");
    serde_json::from_str(&text).expect("the table is JSON")
}

fn write(name: &str, source: &str) {
    let out = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join(name), source).expect("OUT_DIR is writable");
}
