//! Spelling suggestions that know the keyboard: a neighbouring key is a likelier slip than a distant one.
//!
//! `cargo run --release --example spelling -- /usr/share/dict/words teh wprd keybaord`

use anyalign::{FnScoring, text::Index};

/// Where a key lies on a QWERTY keyboard, in key widths.
fn place(key: char) -> Option<(f32, f32)> {
    let rows = [("qwertyuiop", 0.0, 0.0), ("asdfghjkl", 0.25, 1.0), ("zxcvbnm", 0.75, 2.0)];
    rows.iter().find_map(|&(keys, x, y)| Some((x + keys.find(key.to_ascii_lowercase())? as f32, y)))
}

fn slip(meant: &char, typed: &char) -> u32 {
    let apart = place(*meant).zip(place(*typed)).map_or(f32::INFINITY, |(p, q)| (p.0 - q.0).hypot(p.1 - q.1));
    (3.0 + 3.0 * apart).min(12.0).round() as u32
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, typed @ ..] = &arguments[..] else { return Err("usage: spelling WORD_LIST WORD...".into()) };
    let list = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;

    let words: Vec<&str> = list.lines().collect();
    let keyboard = FnScoring::costs(slip, |_| 10, |_| 10).with_transpose(|_, _| Some(5));
    let index = Index::with_scoring(keyboard, &words);
    for word in typed {
        let found = index.nearest(word, 3, Some(20))?;
        let found: Vec<_> = found.iter().map(|&(line, cost)| format!("{} ({cost})", words[line])).collect();
        println!("{word}: {}", found.join(", "));
    }
    Ok(())
}
