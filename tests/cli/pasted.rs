//! Residues as people paste them give the result of the clean sequence, or an error that names the cause.

use crate::harness::{Folder, dna};

const CLEAN: &str = "ACGTACGTACGT";

/// Forms of `CLEAN` that cannot be taken for several sequences.
const PLAINLY_ONE: [&str; 12] = [
    "1 acgtacgtac gt",
    "ACGTAC\tGTACGT\t12\n",
    "ACG\u{a0}TAC\u{2009}GTA\u{200b}CGT",
    "5'-ACGTACGTACGT-3'",
    "5′–ACG TAC GTA CGT–3′",
    "5’ ACGTACGTACGT 3’",
    "5'-ACGTAC\nGTACGT-3'",
    "ORIGIN\n        1 acgtacgtac gt\n//\n",
    "SQ   Sequence 12 BP; 3 A;\n     acgtacgtac gt     12\n//",
    "121 acgtacgt\r\n129 acgt\r\n",
    "acgtacgt  8\nacgt     12\n",
    "        10\nACGTACGTAC GT\n",
];

#[test]
fn layout_means_nothing_where_the_options_say_residues() {
    for form in PLAINLY_ONE.into_iter().chain(["ACGTACGT\nACGT", "AC\n\nGTACGTA\nCGT\n", "1 acgt\nACGTACGT"]) {
        let folder = Folder::new().with("pasted", form).with("clean", CLEAN);
        for (options, score) in
            [("--scoring dna", 24), ("--scoring protein", 72), ("--matrix NUC.4.4", 60), ("--both-strands", 0)]
        {
            let from_file = folder.run(&format!("align pasted clean {options} --score-only")).quiet();
            assert_eq!(from_file, format!("pasted and clean: score {score}\n"), "{form:?} {options}");
        }
        let typed = folder.command("align --scoring dna --score-only --literal").args([CLEAN, form]).output().unwrap();
        assert_eq!(typed.stdout, b"a and b: score 24\n", "{form:?}");
    }
}

#[test]
fn layout_means_nothing_beside_fasta() {
    for form in PLAINLY_ONE {
        let folder = Folder::new().with("a", format!(">a\n{CLEAN}\n")).with("b", form);
        assert_eq!(folder.rows("align a b", "score"), ["0"], "{form:?}");
        assert_eq!(folder.rows("nearest a b", "score"), ["0"], "{form:?}");
    }
    let bases = dna(1, 150);
    let wrapped = [&bases[..60], &bases[60..120], &bases[120..]].join("\n");
    assert_eq!(Folder::new().with("a", format!(">a\n{bases}")).with("b", wrapped).rows("align a b", "score"), ["0"]);
}

#[test]
fn layout_counts_in_other_text() {
    let folder = Folder::new();
    assert_eq!(folder.rows("align --literal '1 AC' AC", "score"), ["2"]);
    assert_eq!(folder.rows("align --literal 'a, b!' 'a, b!' --match 1", "score"), ["5"]);
    assert_eq!(folder.rows("align --literal 'a, b!' 'a, b!' --scoring dna --unit word", "score"), ["4"]);
    folder.run("align --literal 'ab!' ab --scoring dna").fails(1, &["A: ", "--match"]);
}

#[test]
fn spaced_residues_are_no_names() {
    for spaced in ["GAY TTY GAR ATG", "ccg GAATTCATGGCTAGCAAA", "MVLSPADKTN GAAGTAGAGA", "MK WLVTFISLLFW", "mkwv tfis"]
    {
        let arguments = format!("align --literal '{spaced}' {} --scoring protein", spaced.replace(' ', ""));
        assert_eq!(Folder::new().rows(&arguments, "identity"), ["1.000000"], "{spaced}");
    }
}

#[test]
fn a_primer_list_keeps_its_names() {
    for name in ["Fwd", "F", "rev", "ACTB", "cat", "515F", "D-loop forward", "amorce_é"] {
        let folder = Folder::new().with("primers.txt", format!("{name}\tCACCATTAGCACCCAAAGCT\n"));
        let hits = folder.rows("find human-mito.fa primers.txt --cutoff 2", "b_name score");
        assert_eq!(hits, [format!("{name} 0")]);
    }
}

#[test]
fn what_may_be_a_name_or_a_second_sequence_is_refused() {
    let primer = "CACCATTAGCACCCAAAGCT";
    for (content, mentions) in [
        (format!("{primer}\n{primer}\n"), ["line 2", "one sequence or several"]),
        (format!("{primer}AA\n{primer}\n"), ["line 2", "one sequence or several"]),
        (format!("1 {primer}\n2 {primer}\n"), ["line 2", "another sequence"]),
        (format!("5'-{primer}-3'\n5'-{primer}-3'\n"), ["line 2", "another sequence"]),
        (format!("ORIGIN\n1 {primer}\n//\nORIGIN\n1 {primer}\n//\n"), ["line 5", "another sequence"]),
        (format!("3'-{primer}-5'\n"), ["line 1", "from 5' to 3'"]),
        (format!("{primer}\tFwd\n"), ["line 1", "'Fwd' may be a name"]),
        (format!("ACTB {primer}\n"), ["line 1", "'ACTB' may be a name"]),
        (format!("{primer}\nRev {primer}\n"), ["line 2", "'Rev' may be a name"]),
        (format!("Fwd {primer}\n{primer}\n"), ["line 2", "name"]),
        (format!("Fwd\t{primer}\tprobe\n"), ["line 1", "'probe'"]),
        (format!("{primer}\tprimer\n"), ["line 1", "'primer'"]),
        (format!("Fwd\t{primer}\tprimer\n"), ["line 1", "'primer'"]),
        (format!("myseq\n{primer}\n"), ["line 1", "'myseq' looks like a title"]),
    ] {
        let folder = Folder::new().with("b", &content).with("bare", primer);
        for task in ["align human-mito.fa b", "find bare b --both-strands --cutoff 2"] {
            folder.run(task).fails(1, &[&["b: "], &mentions[..]].concat());
        }
    }
}

#[test]
fn degap() {
    let folder = Folder::new().with("a", ">a\nAC-GT..A\n").with("b", "@b\nA-CG.TA\n+\n0123456\n");
    assert_eq!(folder.rows("align --literal ACGT----ACGT ACGA----ACGT --scoring dna --degap", "score"), ["10"]);
    assert_eq!(folder.run("lcs a b --degap").quiet(), "ACGTA\n");
    assert!(folder.run("align a b --degap --format sam").quiet().contains("\t5=\t*\t0\t0\tACGTA\t02356\t"));
    folder.run("align a b --scoring protein").fails(1, &["'-' at position 3", "--degap"]);
}
