//! Files as people save them read like the clean file.

use crate::harness::{Folder, bgzip, dna, gzip, utf16};

const FASTA: &str = ">one first\nACGTAC\nGGT\n>none\n>two\nTTGA\n";
const FASTQ: &str = "@one first\nACGTACGGT\n+\n@III+IIII\n@none\n\n+\n\n@two\nTTGA\n+\n+@II\n";
const TEXT: &str = "Un café\nnoir 😀\n";

/// What editors, systems and compressors do to any file.
fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let (first, second) = clean.split_at(clean.find('\n').unwrap() + 2);
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    vec![
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replacen('\n', "\r\n", 1).into(),
        clean.trim_end().into(),
        format!("{clean}\n \n\n").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        gzip(clean),
        gzip(utf16(&marked, u16::to_le_bytes)),
        [gzip(first), gzip(second)].concat(),
        bgzip(&[first, second]),
        [bgzip(&[first]), gzip(second)].concat(),
        [gzip(first), bgzip(&[second])].concat(),
        [gzip(clean), vec![0; 1]].concat(),
        [gzip(first), vec![0; 20_000], bgzip(&[second]), vec![0; 512]].concat(),
        marked.into(),
    ]
}

/// Gives the output for the clean file, having seen that all its forms give the same.
#[track_caller]
fn read_alike(arguments: &str, clean: &str, typed_forms: &[&[u8]]) -> String {
    let mut folder = Folder::new().with("ref", ">ref\nACGTACGTTGA\n").with("text", "un cafe noir").with("in", clean);
    let expected = folder.run(arguments).success();
    for form in saved_forms(clean).iter().map(Vec::as_slice).chain(typed_forms.iter().copied()) {
        folder = folder.with("in", form);
        let outcome = folder.run(arguments);
        assert_eq!(outcome.stdout, expected, "{}: {}", form.escape_ascii(), outcome.stderr);
    }
    expected
}

/// The name, SEQ and QUAL of each line of SAM.
fn reads(sam: &str) -> Vec<String> {
    let lines = sam.lines().filter(|line| !line.starts_with('@')).map(|line| line.split('\t').collect::<Vec<_>>());
    lines.map(|fields| [fields[0], fields[9], fields[10]].join(" ")).collect()
}

#[test]
fn fasta() {
    let forms: [&[u8]; 9] = [
        b">one\n   1 acgtac\n   7 ggt\n>none\n>two\nTTGA 4\n",
        b">one\n5'-ACGTAC\nGGT-3'\n>none\n>two\n1TT3GA\n",
        b">one\nORIGIN\n 1 acgtacggt\n//\n>none\n>two\nTTGA\n",
        b"\n\n>one first\n\nACGTAC\n \nGGT\n\n>none\n\n>two\nTTGA\n",
        b">one\xc2\xa0first\nacgtAC\nggt\n>none\n>two\nttga\n",
        b"> one first\nACG TAC \n\tGGT\n  >none\n>\ttwo\nT T\xc2\xa0G A\n",
        b"; a comment\n>one\n;another\nACGTACGGT\n>none\n>two\nTTGA\n;\n",
        b">one M\xfcller\nACGTACGGT\n>none\n>two\nTTGA\n",
        b"\xef\xbb\xbf>one\nACGTACGGT\n\xef\xbb\xbf>none\n>two\nTTGA\n",
    ];
    let sam = read_alike("align ref in --format sam", FASTA, &forms);
    assert_eq!(reads(&sam), ["one ACGTACGGT *", "none * *", "two TTGA *"]);
}

#[test]
fn fastq() {
    let forms: [&[u8]; 3] = [
        b"@one\nACGT\nACGG\nT\n+one\n@III\n+III\nI\n@none\n+\n@two\nT\nTGA\n+\n+\n@II\n",
        b"\n@one\n\nacgtacggt\n\n+\n\n@III+IIII\n\n\n@none\n\n+\n\n\n@ two\nTTGA\n+\n+@II\n",
        b"@one caf\xe9 \nACGT ACGGT \n+ \n@III+IIII \n@none \n \n+ \n \n@two \nTTGA \n+ \n+@II \n",
    ];
    let sam = read_alike("align ref in --format sam", FASTQ, &forms);
    assert_eq!(reads(&sam), ["one ACGTACGGT @III+IIII", "none * *", "two TTGA +@II"]);
}

#[test]
fn genbank_embl_and_uniprot() {
    let genbank = "LOCUS       one        9 bp    DNA\nDEFINITION  The\n  ORIGIN of it.\nORIGIN      upstream\n        1 acgtac ggt\n//\n\
        LOCUS       none       0 bp\nORIGIN\n//\n\nLOCUS       two        4 bp\nORIGIN\n        1 ttga\n//\n";
    let embl = "ID   one; SV 1; linear; 9 BP.\nXX\nSQ   Sequence 9 BP; 2 A;\n     acgtac ggt      9\n//\n\
        ID   none; 0 BP.\nSQ\n//\nID   two   Reviewed;   4 AA.\nSQ   SEQUENCE   4 AA;\n     TTGA\n//\n";
    for (clean, name) in [(genbank, "genbank"), (embl, "embl")] {
        let without_last_line = clean.strip_suffix("//\n").unwrap().as_bytes();
        let from_web = clean.replace("  ", "\u{a0} ");
        for options in ["", &format!("--input fasta,{name}")] {
            let sam = read_alike(
                &format!("align ref in --format sam {options}"),
                clean,
                &[without_last_line, from_web.as_bytes()],
            );
            assert_eq!(reads(&sam), ["one ACGTACGGT *", "none * *", "two TTGA *"]);
        }
    }
}

#[test]
fn list_with_names() {
    let forms: [&[u8]; 7] = [
        b"name\tsequence\nFwd\tACGTACGT\n27F\tTTGA\n",
        b"Primer name,Sequence (5'-3')\nFwd,ACGTACGT\n,\n27F,TTGA\n",
        b"Fwd ACGTACGT\n27F TTGA\n",
        b"Name,Sequence\nFwd,ACGTACGT\n27F,TTGA\n",
        b"\"Fwd\";\"ACG TAC GT\";\n\n\"27F\";\"TTGA\";\n",
        b"Fwd: 5\x92-acgtacgt-3\x92\n27F: 5'-TTGA-3'\n",
        b"Fwd    ACGTACGT  8\n27F    TTGA      4\n",
    ];
    for task in ["align", "nearest", "align --input fasta,lines"] {
        let sam = read_alike(&format!("{task} ref in --format sam"), "Fwd\tACGTACGT\n27F\tTTGA\n", &forms);
        assert_eq!(reads(&sam), ["Fwd ACGTACGT *", "27F TTGA *"]);
    }
}

#[test]
fn one_argument_may_be_literal() {
    let folder = Folder::new().with("genes", ">x\nCCGATTACA\n").with("words", "cat\ncart\n");
    assert_eq!(folder.rows("find genes --literal=b gattaca --cutoff 0", "a_name b_name a_start"), ["x b 2"]);
    assert_eq!(folder.rows("align --literal=a CCGATTACA genes", "a_name b_name score"), ["a x 0"]);
    assert_eq!(folder.rows("nearest words carts --literal=b --input lines", "a_name score"), ["cart 1"]);
    folder.run("palindrome --literal=b genes").fails(2, &["no B"]);
}

#[test]
fn text() {
    let row = read_alike("align text in --score-only", TEXT, &["Un cafe\u{301}\nnoir 😀".as_bytes()]);
    assert_eq!(row, "text and in: score 5\n");
}

#[test]
fn lines() {
    let rows =
        read_alike("align text in --input lines --score-only", TEXT, &["\nUn café \n\n \nnoir 😀\t\n".as_bytes()]);
    assert_eq!(rows, "un cafe noir and Un café: score 7\nun cafe noir and noir 😀: score 10\n");
}

#[test]
fn matrix() {
    let forms: [&[u8]; 2] = [b"# M\xfcller\n\n A B\nA 3 -2 \n\nB -1 1\n", b"\ta\tb\nb\t-1\t1\na\t3\t-2\n"];
    let row = read_alike("align --literal AAB ABB --matrix in --score-only", "  A  B\nA  3 -2\nB -1  1\n", &forms);
    assert_eq!(row, "a and b: score 2\n");
}

#[test]
fn word_list() {
    let forms: [&[u8]; 1] = ["\nUN\t2 \n\n  cafe\u{301} 1\n".as_bytes()];
    assert_eq!(read_alike("segment --literal uncafé --words in", "un 2\ncafé 1\n", &forms), "un café\n");
}

#[test]
fn line_ends_and_characters_across_buffers() {
    let sequence = dna(1, 300_000);
    let folder = Folder::new()
        .with("long.fa", format!(">x\n{sequence}"))
        .with("lf", "😀\n".repeat(100_000))
        .with("crlf", "😀\r\n".repeat(100_000))
        .with("wide", utf16(&format!("\u{feff}{}", "😀\n".repeat(100_000)), u16::to_le_bytes))
        .with("odd", "x\r\n".repeat(100_000))
        .with("one", "x");
    assert_eq!(folder.run("substring long.fa long.fa").success(), sequence + "\n");
    for name in ["lf", "crlf", "wide", "odd"] {
        assert_eq!(folder.rows(&format!("align {name} one"), "a_end"), ["199999"]);
    }
}

#[test]
fn names() {
    let folder = Folder::new().with("a", b">M\xfcller x\nA\n>\nA\n").with("b", ">Müller\tx\nA\n");
    assert_eq!(folder.rows("align a b", "a_name b_name"), ["Müller Müller", "record2 Müller"]);
}

#[test]
fn legacy_encodings_are_named_and_leave_utf8_alone() {
    let folder = Folder::new().with("old", b"un\ncaf\xe9").with("new", "un\ncafé");
    folder.run("align old new").fails(1, &["old: line 2", "UTF-8", "--encoding"]);
    assert_eq!(folder.rows("align old new --encoding latin-1", "score"), ["0"]);
}

#[test]
fn bytes_are_taken_as_stored() {
    let folder = Folder::new().with("a", b"\xef\xbb\xbfa\r\n\xff\0").with("b", "a\n");
    assert_eq!(folder.rows("align a b --unit byte", "score a_end b_end"), ["6 8 2"]);
}

#[test]
fn words_and_lines_mean_text_however_it_begins() {
    for first in ["@charset x;", "@echo off", "ID   name", "> a quotation", ">gene", "LOCUS  x", "##gff-version 3"] {
        let folder = Folder::new().with("a", format!("{first}\nold\n")).with("b", format!("{first}\nnew\n"));
        assert_eq!(folder.rows("align a b --unit line", "cigar"), ["1=1X"]);
        assert_eq!(folder.rows("align a b --unit word", "score"), ["1"]);
        assert_eq!(folder.rows("nearest a b --unit word", "score"), ["0", "1"]);
        assert_eq!(folder.run("lcs a b --unit line").success(), format!("{first}\n"));
    }
    let folder = Folder::new().with("blank", "\n \n").with("packed", b"\x28\xb5\x2f\xfd\x04\x58");
    assert!(folder.rows("align blank blank --unit word", "score").is_empty());
    folder.run("align blank packed --unit line").fails(1, &["packed: ", "zstd"]);
}

#[test]
fn an_empty_file_has_no_records() {
    for content in [Vec::new(), gzip(""), b"\xef\xbb\xbf\r\n".to_vec()] {
        let folder = Folder::new().with("empty", content);
        assert!(folder.rows("align globins.fa empty", "score").is_empty());
        assert!(folder.rows("nearest empty globins.fa", "score").is_empty());
        assert!(folder.run("align empty globins.fa").stderr.contains("empty: there are no records"));
    }
}

#[test]
fn plain_text_beside_fasta_is_residues() {
    let folder = Folder::new().with("a", ">a\nACGT\n").with("one", "ac gt\n").with("two", "AC\nGT\n");
    assert_eq!(folder.rows("align a one", "score"), ["0"]);
    folder.run("align a two").fails(1, &["two: line 2", "--input fasta,text"]);
    assert_eq!(folder.rows("align a two --input fasta,text", "score"), ["0"]);
    assert_eq!(folder.rows("align a two --input fasta,lines", "b_name score"), ["AC 2", "GT 2"]);
}

#[cfg(unix)]
#[test]
fn pipes_and_process_substitution() {
    let folder = Folder::new().with("reads", gzip(FASTQ)).with("genes", FASTA);
    let expected = folder.run("align genes reads").success();
    assert_eq!(folder.shell("cat reads | $0 align <(cat genes) -").success(), expected);
    assert_eq!(folder.shell("(head -c1 reads; sleep 0.1; tail -c+2 reads) | $0 align genes -").success(), expected);
    assert_eq!(folder.shell("echo x | $0 align - <(echo x) --score-only").success(), "stdin and b: score 0\n");
}
