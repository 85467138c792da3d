//! CSV in and out, and the differences that a run may ignore.

use crate::harness::{Folder, Outcome, gzip, utf16};

/// Reads `table` with `options`, and writes a row for each of its records.
fn read(table: impl AsRef<[u8]>, options: &str) -> Outcome {
    Folder::new().with("t.csv", table).run(&format!("align t.csv --literal=b '' --format jsonl {options}"))
}

/// The name and the length of each record.
fn records(output: String) -> Vec<(String, u64)> {
    let rows = output.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    rows.map(|row| (row["a_name"].as_str().unwrap().to_owned(), row["a_end"].as_u64().unwrap())).collect()
}

fn names(output: String) -> Vec<String> {
    records(output).into_iter().map(|(name, _)| name).collect()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = "id,name,city\n1,Müller,Köln\n2,\"Doe, \"\"J\"\"\",Bonn\n3,O’Neil,Cork\n";
    let mut files: Vec<Vec<u8>> = [
        clean,
        "id;name;city\n1;Müller;Köln\n2;\"Doe, \"\"J\"\"\";Bonn, Rhein\n3;O’Neil;Cork",
        "id\tname\tcity\n1\tMüller\tKöln\n2\tDoe, \"J\"\tBonn\n3\tO’Neil\n",
        "id|name\n1|Müller\n2|Doe, \"J\"\n3|O’Neil\n",
        "sep=;\nid;name\n1;Müller\n2;Doe, \"J\"\n3;O’Neil\n",
        "id, name, city\n1, Mu\u{308}ller\u{a0}, Köln\n2, \"Doe, \"\"J\"\"\" , Bonn\n3, O’Neil, Cork\n",
        "\"id\",\"name\",\"the\nnote\"\n\"1\",\"Müller\",\"a\n\n4,b,c\"\n2,\"Doe, \"\"J\"\"\",\n3,O’Neil,\n",
        ",name\n0,Müller\n1,\"Doe, \"\"J\"\"\"\n2,O’Neil\n",
    ]
    .map(Vec::from)
    .into();
    files.extend(
        [
            format!("\u{feff}{}", clean.replace('\n', "\r\n")),
            clean.replace('\n', "\r"),
            clean.replace('\n', ",,\n"),
            clean.replace('\n', "\n,,\n\n") + "4,,Oslo\n",
            clean.replace("id,name", "ID, NAME "),
            format!("Person,,Place\n{clean}"),
            format!("Name,,\n,,\n{clean}"),
            format!("Customers; all of them\nExported on,2024-01-02\n\n{clean}"),
            clean.replace("\n3", "\nid,name,city\n3"),
        ]
        .map(Vec::from),
    );
    files.push(encoding_rs::WINDOWS_1252.encode(clean).0.into());
    files.push(utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes));
    files.push(gzip(clean));
    for file in &files {
        for column in ["--column name", "--column 2"] {
            let outcome = read(file, column);
            assert_eq!(outcome.stderr, "", "{}", file.escape_ascii());
            assert_eq!(names(outcome.success()), ["Müller", "Doe, \"J\"", "O’Neil"], "{}", file.escape_ascii());
        }
    }
}

#[test]
fn cells_keep_their_text() {
    assert_eq!(names(read("name\nDoe, J\nRoe, R\n", "--column name").quiet()), ["Doe, J", "Roe, R"]);
    assert_eq!(names(read("name\tx\n\"Al\" Y\t1\n\"a\r\nb\"\t2\n", "--column name").quiet()), ["\"Al\" Y", "a\nb"]);
    assert_eq!(names(read("\"Last, first\",2024\nx,y\n", "--column 'last, first'").quiet()), ["x"]);
    assert_eq!(names(read("a,2024\nx,y\n", "--column 2024").quiet()), ["y"]);
    assert_eq!(names(read("Name,name\nx,y\n", "--column name").quiet()), ["y"]);
    let named = records(read("id,name\nk1,Ann\n,Bo\n", "--column name --name-column id").quiet());
    assert_eq!(named, [("k1".into(), 3), ("Bo".into(), 2)]);
    // The layout is found in the first lines, and must hold after them.
    let long = format!("id;name\n{}9;\"x;\ny\"\n", "1;a\n".repeat(500));
    assert_eq!(names(read(long, "--column name").quiet())[499..], ["a", "x;\ny"]);
}

#[test]
fn a_guess_is_told_and_a_fault_is_named() {
    let headless = "Ann,Bonn\nBo,Oslo\n";
    assert_eq!(names(read(headless, "--column 1").warns(&["'Ann' is no record", "--no-header"])), ["Bo"]);
    assert_eq!(names(read(headless, "--column 2 --no-header").quiet()), ["Bonn", "Oslo"]);
    read("id,name\n1,Ann\n2,Bo\n", "--column Ann").warns(&["line 2 is taken as the header"]);
    let russian = encoding_rs::WINDOWS_1251.encode("name\nИван\n").0;
    read(&russian, "--column name").warns(&["line 2", "--encoding"]);
    assert_eq!(names(read(&russian, "--column name --encoding windows-1251").quiet()), ["Иван"]);
    read("id,name\n", "--column name").warns(&["no records"]);

    for (table, options, mention) in [
        (
            "Title\nid;name\n1;Ann\n",
            "--column city",
            "line 2: there is no column 'city'; the columns are 1 'id', 2 'name'",
        ),
        ("id,name\n1,Ann\n", "--column 3", "the columns are 1 'id', 2 'name'"),
        ("id,name\n1,Ann\n", "--column 0", "the columns are"),
        ("id,name\n1,Ann\n", "--column name --name-column key", "no column 'key'"),
        ("1,Ann\n", "--column name --no-header", "1 to 2"),
        ("name,name\nx,y\n", "--column name", "columns 1 and 2"),
        ("id,name\n1,Doe, J\n", "--column name", "line 2: this row has 3 cells"),
        ("id,name\n1,\"Ann\n2,Bo\n", "--column name", "line 2: a cell opens with a quote"),
        ("id,name\n1,\"Ann\n2,\"Bo\"\n", "--column name", "line 2: a cell opens with a quote"),
        ("\"id,name\n1,Ann\n", "--column name", "line 1: a cell opens with a quote"),
        ("id,name\n1,\"aaaa\naaaa\naaaa\"\n", "--column name --max-length 9", "--max-length"),
    ] {
        read(table, options).fails(1, &["t.csv", mention]);
    }
    let folder = Folder::new().with("t.csv", "id,name\n1,Ann\n");
    folder.run("nearest t.csv --literal=b Ann").warns(&["t.csv", "--column"]);
    folder.run("align globins.fa globins.fa --column 1").fails(2, &["CSV"]);
}

#[test]
fn a_and_b_have_their_own_columns() {
    let folder = Folder::new()
        .with("t.csv", "old,new\ncat,cut\n,dog\nbird,\n")
        .with("list", "cot\n")
        .with("primers.csv", "Name;Sequence;Tm\nFwd;5'-cac cat tag cac cca aag ct-3';58,5\n");
    assert_eq!(folder.rows("align t.csv t.csv --column old,2 --pairing zip", "score"), ["1", "3", "4"]);
    assert_eq!(folder.rows("nearest t.csv list --column new,", "a_name b_name"), ["cut cot"]);
    folder.run("nearest t.csv list --column new").fails(1, &["list: line 1", "leave its side empty"]);
    let search = "find human-mito.fa primers.csv --column sequence --name-column name --cutoff 0";
    assert_eq!(folder.rows(search, "b_name matches"), ["Fwd 20"]);
}

#[test]
fn csv_has_the_columns_of_tsv_and_keeps_text_as_text() {
    let folder = Folder::new().with("t.csv", "name\n=1+1\n\"a,\"\"b\"\"\nc\"\n-x;@y\na\\b\x1b\n");
    let run = "align t.csv --literal=b x --column name";
    folder.run(&format!("{run} --score-only -o out.csv")).quiet();
    let rows = "'=1+1,b,4,+\n\"a,\"\"b\"\"\nc\",b,7,+\n\"'-x;@y\",b,4,+\n\"a\\b\\u{1b}\",b,4,+\n";
    assert_eq!(folder.read("out.csv"), format!("a_name,b_name,score,strand\n{rows}"));
    let [csv, tsv] =
        ["csv", "tsv"].map(|format| folder.run(&format!("align --literal ab b --format {format}")).quiet());
    assert_eq!(csv, tsv.replace('\t', ","));
}

#[test]
fn case_and_accents_can_be_ignored() {
    let folder = Folder::new();
    for (a, b, scores) in [
        ("Müller", "MULLER", ["5", "1", "5", "0"]),
        ("ΟΔΟΣ", "οδός", ["4", "1", "4", "0"]),
        ("İz", "iz", ["1", "1", "1", "0"]),
        ("STRASSE", "straße", ["7", "2", "7", "2"]),
        ("q\u{301}\u{323}x", "qx", ["2", "2", "0", "0"]),
        ("\u{301}", "", ["1", "1", "0", "0"]),
        ("한국", "하구", ["2", "2", "2", "2"]),
    ] {
        let options = ["", "--ignore-case", "--ignore-accents", "--ignore-case --ignore-accents"];
        let found =
            options.map(|options| folder.rows(&format!("align --literal '{a}' '{b}' {options}"), "score").concat());
        assert_eq!(found, scores, "{a}");
    }
    let both = "--ignore-case --ignore-accents";
    let shown = folder.run(&format!("align --literal Zoq\u{301}Ë zOqe {both}")).quiet();
    assert!(shown.contains("A 1 Zoq\u{301}Ë 4\n    ||||\nB 1 zOqe 4"), "{shown}");
    assert_eq!(folder.run(&format!("lcs --literal 'Le Café Noir' 'le cafe' --unit word {both}")).quiet(), "Le Café\n");
    assert_eq!(folder.run(&format!("lcs --literal \u{301} \u{301} {both}")).quiet(), "\n");
    folder.run("align --literal a A --unit byte --ignore-case").fails(2, &["--ignore-case"]);
    folder.run("align globins.fa globins.fa --ignore-case --score-only").quiet();
}
