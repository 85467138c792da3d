//! The dot plot.

use std::collections::BTreeSet;

use crate::harness::{Folder, dna, fasta, reverse_complement};

/// The steps of the `<path>` with this id.
fn steps<'s>(svg: &'s str, id: &str) -> Option<&'s str> {
    svg.split_once(&format!("<path id=\"{id}\""))?.1.split_once(" d=\"")?.1.split('"').next()
}

/// The column and the row of each dot of a strand.
fn dots(svg: &str, strand: &str) -> BTreeSet<(usize, usize)> {
    let mut dots = BTreeSet::new();
    for line in steps(svg, strand).unwrap().lines().skip(1) {
        let numbers: Vec<usize> =
            line.replace(".5", "")[1..].split([' ', 'h', 'm']).map(|n| n.parse().unwrap()).collect();
        let mut column = 0;
        for run in numbers.chunks(3) {
            dots.extend((column + run[0]..column + run[0] + run[2]).map(|column| (column, numbers[1])));
            column += run[0] + run[2];
        }
    }
    dots
}

#[test]
fn an_inversion_shows_on_the_other_strand() {
    let (before, inverted, after) =
        (dna(1, 100) + "A", "AC".to_owned() + &dna(2, 76) + "CA", "C".to_owned() + &dna(3, 58));
    let a = format!("{before}{inverted}{after}");
    let b = format!("{before}{}{after}", reverse_complement(&inverted));
    let svg = Folder::new().run(&format!("plot --literal {a} {b} --word-length 20 --max-seconds 600")).quiet();
    assert_eq!(dots(&svg, "forward"), (0..101).chain(181..240).map(|k| (k, k)).collect());
    // The rows of the reverse strand count from the end of B.
    assert_eq!(dots(&svg, "reverse"), (0..80).map(|k| (101 + k, 59 + k)).collect());
    let path = steps(&svg, "best").unwrap();
    assert!(path.starts_with("M124.0 812.0L") && path.ends_with("L892.0 44.0"), "{path}");
    for label in
        [">A: a, length 240<", ">B: b, length 240<", ">200<", ">shared words of 20<", ">best global path, cost "]
    {
        assert!(svg.contains(label), "{label}");
    }
}

#[test]
fn the_best_path_may_take_the_other_strand() {
    let a = dna(4, 200);
    let arguments = format!("plot --literal {a} {} --both-strands --max-seconds 600", reverse_complement(&a));
    let svg = Folder::new().run(&arguments).quiet();
    assert_eq!(steps(&svg, "best"), Some("M124.0 44.0L892.0 812.0"));
}

#[test]
fn proteins_and_words_have_one_strand() {
    let folder = Folder::new();
    folder.run("plot hemoglobin-alpha.fa hemoglobin-beta.fa --scoring protein --max-seconds 600 -o x.svg").quiet();
    let svg = folder.read("x.svg");
    assert!(steps(&svg, "reverse").is_none() && svg.contains("best global path, score 2"));
    let svg =
        folder.run("plot --literal 'to be or not to be' 'to be' --unit word --word-length 2 --max-seconds 0").quiet();
    assert_eq!((dots(&svg, "forward"), steps(&svg, "best")), ([(0, 0), (1, 1), (4, 0), (5, 1)].into(), None));
}

#[test]
fn the_busiest_plot_is_under_two_megabytes() {
    // Every other cell has a dot on both strands.
    let text = "AT".repeat(256);
    let svg = Folder::new().run(&format!("plot --literal {text} {text} --word-length 1 --max-seconds 0")).quiet();
    assert_eq!([dots(&svg, "forward").len(), dots(&svg, "reverse").len()], [512 * 256; 2]);
    assert!(svg.len() < 2_000_000);
}

#[test]
fn a_path_that_takes_long_is_left_out() {
    // These are 9 × 10¹⁰ cells that only the grid can fill.
    let folder = Folder::new().with("a", fasta("a", [dna(5, 300_000)])).with("b", fasta("b", [dna(6, 300_000)]));
    let svg = folder.run("plot a b --costs 3,2,2,1 --max-seconds 1").warns(&["best path", "--max-seconds"]);
    assert!(steps(&svg, "best").is_none() && svg.ends_with("</svg>\n"));
}

#[test]
fn contigs_names_and_refusals() {
    let folder = Folder::new().with("contigs", fasta("c", [dna(7, 50), dna(8, 70)])).with("odd", "><b>&\"x\nACGT\n");
    let svg = folder.run("plot odd contigs").warns(&["several records", "no best path"]);
    assert!(svg.contains(">B: 2 records of contigs, length 120<") && svg.contains("A: &#60;b&#62;&#38;&#34;x,"));
    assert!(!svg.contains("<b>"));
    folder.run("plot --literal ACGT ''").fails(1, &["no sequence"]);
    folder.run("plot odd odd -o x.png").fails(2, &[".svg"]);
    folder.run("plot odd odd -o odd").fails(2, &["replace an input"]);
    folder.run("plot odd odd --word-length 0").fails(2, &["--word-length"]);
}
