//! `table`, `lcs`, `substring`, `palindrome` and `segment`.

use crate::harness::Folder;

fn answer(arguments: &str) -> String {
    Folder::new().run(arguments).success()
}

#[test]
fn table_in_the_terminal() {
    let expected = "         B    A
   [0] ← 1  ← 2
    ↑  ↖    ↖
A   1   [1]   1
    ↑  ↖    ↖ ↑
B   2    1  ←[2]
";
    let drawn = answer("table --literal AB BA");
    assert!(drawn.starts_with(expected), "{drawn}");
    assert!(drawn.contains("cost        2\n"));
    assert!(answer("table --literal AB BA --scoring osa").contains("⇖"));
    assert!(answer("table --literal A C --costs 0.5,1,1").contains("[0.5]"));
    Folder::new().run("table globins.fa hemoglobin-beta.fa").fails(1, &["globins.fa: line 5", "one record"]);
}

#[test]
fn table_as_svg() {
    let folder = Folder::new();
    folder.run("table --literal kitten sitting -o table.svg").success();
    let svg = folder.read("table.svg");
    assert_eq!(svg, include_str!("../../docs/table.svg"));
    let count = |class| svg.matches(&format!("class=\"{class}\"")).count();
    assert_eq!([count("value") + count("best"), count("best"), count("step"), count("label")], [7 * 8, 8, 7, 6 + 7]);

    let marked_up = answer("table --literal '<script>' '&' --unit word --format svg");
    assert!(
        marked_up.contains(">&#60;script&#62;<") && marked_up.contains(">&#38;<") && !marked_up.contains("<script")
    );
}

#[test]
fn lcs() {
    assert_eq!(answer("lcs --literal kitten sitting"), "ittn\n");
    assert_eq!(answer("lcs --literal abc xyz"), "\n");
    assert_eq!(answer("lcs --literal 'the quick fox' 'the slow red fox' --unit word"), "the fox\n");
    assert_eq!(answer("lcs --literal 'a\nb\nc' 'a\nc' --unit line"), "a\nc\n");
    assert_eq!(answer("lcs --literal 'a\nb\nc' 'a\nc' --unit line --all"), "a\\nc\n");
    let all = answer("lcs --literal ABCBDAB BDCABA --all");
    let mut all: Vec<_> = all.lines().collect();
    all.sort();
    assert_eq!(all, ["BCAB", "BCBA", "BDAB"]);
}

#[test]
fn substring() {
    assert_eq!(answer("substring --literal déjà-vu préjà"), "éjà\n");
    assert_eq!(answer("substring --literal 'xa\nb' 'a\nby'"), "a\\nb\n");
    let folder = Folder::new().with("a", ">1\nGATTACA\n>2\nCCAT\n").with("b", ">1\nttac\n>2\nGCCA\n");
    assert_eq!(folder.run("substring a b").success().lines().map(str::len).collect::<Vec<_>>(), [4, 1, 2, 3]);
}

#[test]
fn palindrome() {
    assert_eq!(answer("palindrome --literal character"), "carac\n");
    assert_eq!(answer("palindrome --literal 'fall leaves as soon as leaves fall' --unit word").split(' ').count(), 7);
}

#[test]
fn segment() {
    let words = "the\nsea\nsear\nether\nthese\nare\nreasons\nI\nΟΔΟΣ\nnow\nhere\nnowhere\n";
    let folder =
        Folder::new().with("words", words).with("counts", "now 50\nhere 40\nnowhere\n").with("bad", "a 1\nb c\n");
    let split = |text: &str, list| folder.run(&format!("segment --literal '{text}' --words {list}"));
    assert_eq!(split("thesearethereasons", "words").success(), "these are the reasons\n");
    assert_eq!(split("TheSEA iοδος\nnowhere", "words").success(), "The SEA i οδος\nnowhere\n");
    assert_eq!(split("nowhere", "counts").success(), "now here\n");
    split("now\ntheseaweed", "words").fails(1, &["line 2", "6 characters", "'weed'"]);
    split("ab", "bad").fails(1, &["bad: line 2", "count"]);
}
