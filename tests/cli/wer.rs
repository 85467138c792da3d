//! `wer`. `tests/scripts/text_jobs.py` holds it against jiwer.

use crate::harness::Folder;

const COLUMNS: &str = "error_rate matches replaces inserts deletes reference_length";

fn folder(said: &str, heard: &str) -> Folder {
    Folder::new().with("said", said).with("heard", heard)
}

#[test]
fn the_rate_is_over_the_whole_file_and_a_blank_line_is_an_utterance() {
    let folder = folder(">> a b c d e\n\nf g\n", "\u{feff}>> a  b\tx d e\r\nuh\r\n\r\n");
    assert_eq!(
        folder.run("wer said heard --format tsv").quiet(),
        COLUMNS.replace(' ', "\t") + "\n0.5\t5\t1\t1\t2\t8\n"
    );
    assert_eq!(
        folder.run("wer said heard --format jsonl").quiet(),
        "{\"error_rate\":0.5,\"matches\":5,\"replaces\":1,\"inserts\":1,\"deletes\":2,\"reference_length\":8}\n"
    );
    assert_eq!(folder.rows("wer said heard --each", "name inserts deletes"), ["1 0 0", "2 1 0", "3 0 2"]);
    assert_eq!(folder.rows("wer said heard --input text", "replaces deletes"), ["2 1"]);
}

#[test]
fn any_white_space_parts_words() {
    let spaces = (0..=0x3000).filter_map(char::from_u32).filter(|next| next.is_whitespace() && !"\n\r".contains(*next));
    let line = |space: char| {
        (1..20).map(|length| "é".repeat(length) + &space.to_string().repeat(length % 3 + 1)).collect::<String>() + "\n"
    };
    let (said, heard): (String, String) = spaces.map(|space| (line(space), line(' '))).unzip();
    assert_eq!(folder(&said, &heard).rows("wer said heard", "error_rate matches"), [format!("0 {}", 23 * 19)]);
}

#[test]
fn units_and_what_they_ignore() {
    let folder = folder("Hello, “Zoë” — it's $5.\n", "hello zoe its 5\n");
    for (options, expected) in [
        ("", "5 0"),
        ("--ignore-punctuation", "4 1"),
        ("--ignore-punctuation --ignore-case", "4 2"),
        ("--ignore-punctuation --ignore-case --ignore-accents", "4 3"),
        ("--unit char", "23 12"),
        ("--unit grapheme", "23 12"),
        ("--unit char --ignore-punctuation --ignore-case --ignore-accents", "17 15"),
    ] {
        assert_eq!(
            folder.rows(&format!("wer said heard {options}"), "reference_length matches"),
            [expected],
            "{options}"
        );
    }
    folder.run("wer said heard --unit byte").fails(2, &["word, char, grapheme"]);
}

#[test]
fn pretty_lists_the_commonest_confusions_as_they_were_typed() {
    let folder = folder("The cat\nthe dog ran\n", "A cat uh\na dog\n");
    let expected = "100.00%  1: [-The-]{+A+} cat {+uh+}\n 66.67%  2: [-the-]{+a+} dog [-ran-]\n\n\
        WER         80.00%\nlines       2\nwords       5\nmatches     2\nreplaces    2\ninserts     1\ndeletes     1\n\n\
        commonest confusions\n  2  replace  \"The\" with \"A\"\n  1  insert   \"uh\"\n";
    assert_eq!(folder.run("wer said heard --each --ignore-case --confusions 2").quiet(), expected);
}

#[test]
fn ids_pair_lines_in_any_order() {
    let folder = folder("u1 a b\n\nu2\tc d\n u3\n", "u3 e\nu2\nu1 a b\n");
    assert_eq!(folder.rows("wer said heard --ids --each", "name error_rate"), ["u1 0", "u2 1", "u3 1"]);
    assert_eq!(folder.rows("wer said heard --ids", COLUMNS), ["0.75 2 0 1 2 4"]);
    let folder = folder.with("t.csv", "key,said,heard\nk1,a b,\nk2,c,c\n").with("other", "k2 c\nk1 a\n");
    assert_eq!(
        folder.rows("wer t.csv t.csv --column said,heard --name-column key --each", "name deletes"),
        ["k1 2", "k2 0"]
    );
    assert_eq!(folder.rows("wer t.csv other --column said, --name-column key --ids", "deletes"), ["1"]);
}

#[test]
fn lines_that_do_not_pair_are_an_error() {
    for (said, heard, options, mention) in [
        ("a\nb\nc\n", "a\n", "", "said has 3 and heard has 1"),
        ("a\n", "a\n\n", "", "heard has 2 and said has 1; a blank line is an utterance"),
        ("u1 a\nu2 b\n", "u1 a\n", "--ids", "said: line 2: the name 'u2' is not in heard"),
        ("u1 a\n", "u1 a\nu3 b\nu2 b\n", "--ids", "heard: line 2: the name 'u3' is not in said"),
        ("u1 a\nu1 b\n", "u1 a\n", "--ids", "said: line 2: the name 'u1' is that of line 1"),
        ("u1 a\n", "u1 a\nu1 b\n", "--ids", "heard: line 2: the name 'u1' is that of line 1"),
    ] {
        folder(said, heard).run(&format!("wer said heard {options}")).fails(1, &[mention]);
    }
}

#[test]
fn a_doubtful_run_names_the_option() {
    folder("u1 a\nu2 b\n", "u2 b\nu1 a\n").run("wer said heard").warns(&["'u1'", "--ids"]);
    folder("今天天气很好啊\n", "今天天气不好啊\n").run("wer said heard").warns(&["--unit char"]);
    folder("\n", "a\n").run("wer said heard").warns(&["no text"]);
}

#[test]
fn named_rows_in_another_order_get_a_warning() {
    let folder = folder("id,text\nu1,the cat\nu2,a dog\n", "id,text\nu2,a dog\nu1,the cat\n");
    let run = |arguments: &str| folder.run(&format!("wer {arguments} --column text --format tsv"));
    let by_place = run("said heard --name-column id").warns(&["'u1' in A meets 'u2' in B", "--ids"]);
    assert!(by_place.ends_with("\n1\t0\t4\t0\t0\t4\n"));
    assert!(run("said heard --name-column id --ids").quiet().ends_with("\n0\t4\t0\t0\t0\t4\n"));
    run("said said --name-column id").quiet();
    run("said heard --name-column id,").quiet();
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    let lines = |step: usize| (0..9000).map(|n| format!("a w{} b\n", n * step % 7)).collect::<String>();
    let folder = folder(&lines(1), &lines(2));
    let [one, three] = [1, 3].map(|threads| folder.run(&format!("wer said heard --each --threads {threads}")).quiet());
    assert_eq!(one, three);
    assert!(
        one.contains(&format!("lines       9000\nwords       27000\nmatches     {}\n", 18000 + 9000_usize.div_ceil(7)))
    );
}
