//! Broken input and failed writes: status 1, the place, the cause, and nothing lost.

use crate::harness::{Folder, bgzip, dna, fasta, gzip, utf16};

#[track_caller]
fn refused(content: impl AsRef<[u8]>, mentions: &[&str]) {
    let folder = Folder::new().with("a", ">a\nACGT\n").with("bad", content);
    for arguments in ["align a bad", "align bad a", "align bad bad"] {
        folder.run(arguments).fails(1, &[&["bad: "], mentions].concat());
    }
}

#[test]
fn cut_or_damaged_gzip() {
    let whole = gzip(fasta("read", (0..3000).map(|seed| dna(seed, 50))));
    for length in [3, 12, whole.len() / 20, whole.len() * 9 / 10, whole.len() - 1] {
        let folder = Folder::new().with("a", ">a\nACGT\n").with("cut.gz", &whole[..length]);
        folder.run("align a cut.gz").fails(1, &["cut.gz: ", "gzip", "cut short"]);
    }
    let mut damaged = gzip(">x\nACGT\n");
    let checksum = damaged.len() - 8;
    damaged[checksum] ^= 1;
    refused(damaged, &["gzip", "damaged"]);
    let blocks = bgzip(&[">x\nACGT\n"]);
    let cut = &blocks[..blocks.len() - 28];
    for content in [cut.to_vec(), [cut, &[0; 100]].concat(), [cut, &gzip("A")].concat(), [&gzip(">y\n"), cut].concat()]
    {
        refused(content, &["bgzip", "cut short"]);
    }
    refused([gzip(">x\nACGT\n"), b"\0\0>y is not compressed\n".to_vec()].concat(), &["gzip", "damaged"]);
}

#[test]
fn broken_fastq() {
    let after_one = |rest| format!("@good\nAC\n+\nII\n@r2\n{rest}");
    refused(after_one(""), &["line 5", "'r2'", "cut short"]);
    refused(after_one("ACGT\n"), &["line 6", "'r2'", "cut short"]);
    refused(after_one("ACGT\n+\nII"), &["line 8", "'r2'", "quality has length 2 but the sequence 4"]);
    refused(after_one("ACGT\n+\nIIIII\n"), &["line 8", "'r2'", "quality has length 5"]);
    refused(after_one("ACGTACGT\n+\nII\n@r3\nACGT\n+\nIIII\n"), &["line 8", "'r2'", "quality has length 2"]);
    refused(after_one("ACGT\n+\nI\n@r3\nACGT\n+\nIIII\n"), &["line 10", "quality"]);
    refused(after_one("ACGT\n@r3\nAC\n+\nII\n"), &["line 7", "'r2'", "'+' line"]);
    refused(after_one("AC\n+\nI\x07\n"), &["line 8", "'r2'", "not a quality"]);
}

#[test]
fn broken_fasta() {
    refused(">x\nAC\nGT>y\nAC\n", &["line 3", "'x'", "'>' in column 3"]);
    refused(b"\xff\xfe>\0x\0\n\0A\0C", &["UTF-16"]);
    Folder::new().with("a", "ACGT\n").run("align a a --input fasta").fails(1, &["a: line 1", "'>'"]);
}

#[test]
fn files_joined_without_a_last_newline() {
    let genbank = "LOCUS       A  2 bp\nORIGIN\n 1 ac\n//";
    for content in [">A\nATGC>B\nAC\n", "@A\nAC\n+\nII@B\nAC\n+\nII\n", &genbank.repeat(2)] {
        let outcome = Folder::new().with("both", content).run("align both both");
        assert!(!outcome.stderr.contains("--input"), "{}", outcome.stderr);
        outcome.fails(1, &["both: line ", "'A'", "`cat`", "newline"]);
    }
}

#[test]
fn broken_genbank_and_embl() {
    refused("LOCUS       X  5028 bp    DNA\nORIGIN\n   1 acgt\n", &["line 3", "'X'", "cut short"]);
    refused("LOCUS       X  9 bp\nCONTIG      join(Y:1..9)\n//\n", &["line 3", "'X'", "no ORIGIN"]);
    refused("LOCUS       X  2 bp\nORIGIN\n 1 ac\nLOCUS       Y\n", &["line 4", "'X'", "//"]);
    refused("ID   HBA_HUMAN   Reviewed;  142 AA.\n", &["'HBA_HUMAN'", "no SQ", "UniProt", "--input text"]);
    refused("Release 1\n\nLOCUS       X  2 bp\nORIGIN\n 1 ac\n//\n", &["GenBank", "text before"]);
}

#[test]
fn numbers_that_are_no_positions() {
    refused(">x\n40 40 38\n", &["line 1", "'x'", "no residues"]);
    refused(">x\nAC77GT\n", &["line 2", "'7' in column 3"]);
    refused("@x\n1 ACGT\n+\nIIII\n", &["line 2", "number"]);
}

#[test]
fn utf16_without_a_mark_is_never_misread() {
    for text in ["привет", "я", "привет, мир\n", "مرحبا", "שלום", "สวัสดี", "नमन", "γεια", "あなた", "日本語", "a"]
    {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let folder = Folder::new().with("wide", utf16(text, order)).with("plain", text);
            for arguments in ["align plain wide", "nearest wide plain", "align plain wide --input text"] {
                folder.run(arguments).fails(1, &["wide: ", "UTF-16"]);
            }
        }
    }
    let folder = Folder::new().with("controls", "a\x01b\x01").with("table", "a\tb\tc\n");
    assert_eq!(folder.rows("align controls table --encoding utf-8", "score"), ["3"]);
    assert_eq!(folder.rows("align table table", "score"), ["0"]);
}

#[test]
fn other_formats_are_named() {
    refused("@HD\tVN:1.6\n", &["SAM"]);
    refused(gzip(b"BAM\x01\0\0\0\0"), &["BAM", "samtools"]);
    refused(b"\x28\xb5\x2f\xfd\x04\x58", &["zstd -dc"]);
    refused(b"BZh91AY&SY", &["bzip2"]);
    refused(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", &["binary", "--unit byte"]);
}

#[test]
fn ambiguous_text_asks_for_its_format() {
    let titled = format!("My genes\n>x\n{}\n", dna(1, 60));
    for content in
        ["> Shall we meet\nSee you soon\n", "> to be or not\n", "> Hi\nYes, 5pm.\n", "@sam hi\nbye\n", &titled]
    {
        refused(content, &["--input text"]);
        assert_eq!(Folder::new().with("mail", content).rows("align mail mail --input text", "score"), ["0"]);
    }
}

#[test]
fn letters_that_do_not_fit() {
    let folder =
        Folder::new().with("a", ">a\nACGT\n").with("b", ">good\nAC\n>odd\nAC\nGE\n").with("m", " A C\nA 1 0\nC 0\n");
    folder.run("align a b --matrix NUC.4.4").fails(1, &["b: line 3", "'odd'", "'E' at position 4", "NUC.4.4"]);
    folder.run("align a b --both-strands").fails(1, &["b: line 3", "'E' at position 4", "complement"]);
    folder.run("align --literal AKé AK --scoring protein").fails(1, &["A: ", "'é' in column 3"]);
    folder.run("align a a --matrix m").fails(1, &["m: line 3"]);
    folder.run("align a a --matrix BLOSUM63").fails(1, &["BLOSUM63", "BLOSUM62"]);
}

#[test]
fn unequal_counts_under_zip() {
    let folder = Folder::new();
    for options in ["", "--format sam", "--shard 1/8"] {
        for files in ["globins.fa hemoglobin-beta.fa", "hemoglobin-beta.fa globins.fa"] {
            let outcome = folder.run(&format!("align {files} --pairing zip {options}"));
            outcome.fails(1, &["globins.fa has 7", "hemoglobin-beta.fa has 1"]);
        }
    }
}

#[test]
fn missing_files() {
    let folder = Folder::new();
    folder.run("align kitten sitting").fails(1, &["kitten: ", "--literal"]);
    folder.run("align . globins.fa").fails(1, &["error: .: "]);
    folder.run("align --literal a b -o nowhere/out.tsv").fails(1, &["cannot write nowhere/out.tsv"]);
}

#[test]
fn output_is_whole_or_absent() {
    let reads = "@r\nACGT\n+\nIIII\n".repeat(20_000) + "@cut\nAC";
    let folder = Folder::new().with("a", ">a\nACGT\n").with("reads", reads).with("old.tsv", "earlier");
    let count_files = || std::fs::read_dir(folder.path("")).unwrap().count();
    let before = count_files();
    folder.run("align a reads -o old.tsv").fails(1, &["'cut'"]);
    folder.run("align a reads -o new.tsv").fails(1, &["'cut'"]);
    assert_eq!((folder.read("old.tsv").as_str(), count_files()), ("earlier", before));

    assert_eq!(folder.run("align a reads --format tsv").stdout.lines().count(), 20_001);
    assert_eq!(folder.run("align a a -o old.tsv").success(), "");
    assert_eq!(folder.read("old.tsv").lines().count(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new().with("old.tsv", "earlier");
    for line in ["$0 align --literal a b >/dev/full", "$0 lcs --literal a a -o /dev/full", "$0 man >/dev/full"] {
        folder.shell(line).fails(1, &["cannot write", "No space"]);
    }
    let capped = folder.shell("trap '' XFSZ; ulimit -f 1; $0 align globins.fa globins.fa -o old.tsv");
    capped.fails(1, &["cannot write old.tsv"]);
    assert_eq!(folder.read("old.tsv"), "earlier");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_is_quiet() {
    let outcome = Folder::new().with("a", ">a\nACGT\n").shell("$0 align a <(yes $'>r\\nAC' 2>/dev/null) | head -1");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
    assert_eq!(outcome.stdout.lines().count(), 1);
}
