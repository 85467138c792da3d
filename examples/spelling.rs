//! Spelling suggestions that know the keyboard: a neighbouring key is a likelier slip than a distant one.
//!
//! `cargo run --release --example spelling -- /usr/share/dict/words teh wprd keybaord`

use anyalign::{Aligner, Scoring};

struct Keyboard;

/// Where a key lies on a QWERTY keyboard, in key widths.
fn place(key: char) -> Option<(f32, f32)> {
    let rows = [("qwertyuiop", 0.0, 0.0), ("asdfghjkl", 0.25, 1.0), ("zxcvbnm", 0.75, 2.0)];
    rows.iter().find_map(|&(keys, x, y)| Some((x + keys.find(key.to_ascii_lowercase())? as f32, y)))
}

impl Scoring<char> for Keyboard {
    type Score = u32;

    fn replace(&self, meant: &char, typed: &char) -> u32 {
        let apart = place(*meant).zip(place(*typed)).map_or(f32::INFINITY, |(p, q)| (p.0 - q.0).hypot(p.1 - q.1));
        (3.0 + 3.0 * apart).min(12.0).round() as u32
    }

    fn insert(&self, _: &char) -> u32 {
        10
    }

    fn delete(&self, _: &char) -> u32 {
        10
    }

    fn transpose(&self, _: &char, _: &char) -> Option<u32> {
        Some(5)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path, typed @ ..] = &arguments[..] else { return Err("usage: spelling WORD_LIST WORD...".into()) };
    let list = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;

    let words: Vec<Vec<char>> = list.lines().map(|word| word.chars().collect()).collect();
    let queries: Vec<Vec<char>> = typed.iter().map(|word| word.chars().collect()).collect();
    let suggestions = Aligner::new(Keyboard).nearest(&words, &queries, 3, Some(20))?;

    for (word, found) in typed.iter().zip(suggestions) {
        let found: Vec<_> =
            found.iter().map(|&(index, cost)| format!("{} ({cost})", String::from_iter(&words[index]))).collect();
        println!("{word}: {}", found.join(", "));
    }
    Ok(())
}
