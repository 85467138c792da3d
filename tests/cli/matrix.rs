//! `matrix`. `tests/pipelines/phylip` has a tree built from its output.

use crate::harness::{Folder, dna, fasta};

#[test]
fn each_score_is_that_of_its_pair() {
    let folder = Folder::new().with("many.fa", fasta("s", (0..30).map(|seed| dna(seed, 2 * seed))));
    for (file, options) in
        [("globins.fa", "--scoring protein --mode local"), ("many.fa", "--costs 1,0.5,2"), ("many.fa", "--mode infix")]
    {
        let square = folder.run(&format!("matrix {file} {options} --format tsv")).quiet();
        let rows: Vec<Vec<_>> = square.lines().map(|line| line.split('\t').collect()).collect();
        assert_eq!(rows[0][0], "");
        let cells = (1..rows.len()).flat_map(|column| (1..rows.len()).map(move |row| (row, column)));
        let cells: Vec<_> =
            cells.map(|(row, column)| [rows[row][0], rows[0][column], rows[row][column]].join(" ")).collect();
        assert_eq!(cells, folder.rows(&format!("align {file} {file} {options} --score-only"), "a_name b_name score"));
    }
}

#[test]
fn the_formats() {
    let folder = Folder::new().with("names", "=cat\nbig cat (wild)\n");
    let square = |options| folder.run(&format!("matrix names {options}")).quiet();
    assert_eq!(square("--format tsv"), "\t'=cat\tbig cat (wild)\n'=cat\t0\t11\nbig cat (wild)\t11\t0\n");
    assert_eq!(square("--format csv"), square("--format tsv").replace('\t', ","));
    square("-o out.phy");
    assert_eq!(folder.read("out.phy"), "    2\n=cat       0 11\nbig_cat_%28wild%29 11 0\n");
    let pretty = [
        "                =cat  big cat (wild)",
        "=cat               0              11",
        "big cat (wild)    11               0",
    ];
    assert_eq!(square("").lines().collect::<Vec<_>>(), pretty);

    let folder = folder.with("wide", ["a", "b"].map(|letter| letter.repeat(50) + "\n").concat());
    assert!(folder.run("matrix wide").quiet().ends_with(&format!(
        "   1   2\n1 {}   0  50\n2 {}  50   0\n",
        "a".repeat(50),
        "b".repeat(50)
    )));
}

#[test]
fn rows_in_several_blocks_keep_their_order() {
    let folder = Folder::new().with("numbers", (0..1100).map(|number| format!("{number}\n")).collect::<String>());
    let square = folder.run("matrix numbers --format csv").quiet();
    assert_eq!(square.lines().count(), 1101);
    for (number, row) in square.lines().skip(1).enumerate() {
        let cells: Vec<_> = row.split(',').collect();
        assert_eq!((cells[0], cells[number + 1], cells.len()), (number.to_string().as_str(), "0", 1101));
    }
}

#[test]
fn what_would_mislead_a_tree_builder_is_told() {
    let folder = Folder::new().with("twice.fa", ">x\nAC\n>x\nAG\n").with("long", "a\n".repeat(2001)).with("empty", "");
    folder.run("matrix globins.fa --format phylip --scoring protein").warns(&["distances", "--costs"]);
    folder.run("matrix globins.fa --format phylip --costs 1,1,2").warns(&["inserting and deleting"]);
    folder.run("matrix twice.fa --format phylip").warns(&["'x'"]);
    folder.run("matrix long").fails(1, &["--format tsv"]);
    assert_eq!(folder.run("matrix empty").warns(&["no records"]), "");
}
