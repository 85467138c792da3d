//! Help, and options that cannot be followed.

use crate::harness::{Folder, MANUAL};

/// The subcommands that the help lists, under all its headings.
fn subcommands(folder: &Folder) -> Vec<String> {
    let help = folder.run("--help").success();
    let listing = help.split_once("Usage:").unwrap().1.split_once("Options:").unwrap().0;
    listing.lines().filter_map(|line| Some(line.strip_prefix("  ")?.split(' ').next()?.to_owned())).collect()
}

#[test]
fn contradictions_are_refused() {
    let folder = Folder::new();
    for (options, mention) in [
        ("--costs 1,1,1 --match 2", "--match"),
        ("--costs 1,1,1 --gap-extend 2", "--gap-extend"),
        ("--costs 1,1,1 --scoring dna", "--scoring"),
        ("--costs 1,1,1 --mode local", "rewarded"),
        ("--costs 1,1", "three or four"),
        ("--costs -1,1,1", "negative"),
        ("--costs 1,nan,1", "number"),
        ("--costs 1,inf,inf", "a large number"),
        ("--mode semiglobal", "infix for all of B anywhere in A, or overlap"),
        ("--mode Semi-Global", "infix for all of B anywhere in A, or overlap"),
        ("--mode lokal", "local"),
        ("--degap --unit word", "--unit"),
        ("--costs 0.000000000000000001,10,1", "64 bits"),
        ("--matrix PAM30 --mismatch 2", "--mismatch"),
        ("--matrix PAM30 --scoring dna", "alphabets"),
        ("--scoring protein --match 2", "--match"),
        ("--scoring protein --both-strands", "strands"),
        ("--scoring protein --unit word", "--unit"),
        ("--scoring levenshtein --gap-open 1", "no weights"),
        ("--scoring lcs --matrix PAM30", "no weights"),
        ("--scoring osa --mode overlap", "rewarded"),
        ("--match 0 --mode extend", "rewarded"),
        ("--both-strands --unit line", "--unit"),
        ("--score-only --format sam", "--score-only"),
        ("--score-only -o x.paf", "--score-only"),
        ("--format sam --unit word", "SEQ"),
        ("--input fasta", "--literal"),
        ("--shard 0/2", "I/N"),
        ("--shard 3/2", "I/N"),
        ("--encoding klingon", "windows-1252"),
        ("-o x.bam", "samtools"),
    ] {
        folder.run(&format!("align --literal AC AG {options}")).fails(2, &[mention]);
    }
    for (arguments, mention) in [
        ("align - -", "standard input"),
        ("align globins.fa globins.fa --input fasta --unit word", "no words"),
        ("align globins.fa hemoglobin-beta.fa -o ./globins.fa", "replace an input"),
        ("find --literal a b", "--cutoff"),
        ("find --literal a b --cutoff 1 --mode global", "infix"),
        ("nearest --literal a b --limit 0", "--limit"),
        ("lcs --literal a b --max-answers 5", "--all"),
        ("segment --literal a --words globins.fa --unit word", "--unit"),
    ] {
        folder.run(arguments).fails(2, &[mention]);
    }
}

#[test]
fn the_help_lists_every_subcommand_in_a_group() {
    let folder = Folder::new();
    let man = folder.run("man").success();
    let in_man: Vec<_> =
        man.lines().filter_map(|line| line.strip_prefix(".SH \"ANYALIGN ")?.strip_suffix('"')).collect();
    assert_eq!(subcommands(&folder).join(" ").to_uppercase(), in_man.join(" "));
    assert!(folder.run("-h").success().contains("\n\nCompare two texts:\n  diff "));
}

#[cfg(unix)]
#[test]
fn each_help_opens_with_an_example_that_runs() {
    let folder = Folder::new();
    for task in subcommands(&folder).iter().map(String::as_str).chain([""]) {
        let help = folder.run(&format!("{task} --help")).success();
        let (before, after) = help.split_once("Examples:\n").unwrap();
        assert!(task.is_empty() || before.lines().count() == 2, "{help}");
        for (index, example) in after.lines().take_while(|line| !line.is_empty()).enumerate() {
            // The first must work anywhere. The others may lack their files here, but nothing else.
            let without_redirection = example.split(" > ").next().unwrap();
            let outcome = folder.shell(&without_redirection.replace(" anyalign ", " \"$0\" "));
            let works = outcome.status == Some((task == "diff").into()) && outcome.stderr.is_empty();
            let is_fine = if index == 0 { works } else { works || outcome.stderr.contains("(os error ") };
            assert!(is_fine && example.contains(&format!(" anyalign {task}")), "{example}: {}", outcome.stderr);
        }
    }
}

#[test]
fn every_option_is_in_the_completions_the_man_page_and_the_manual() {
    let folder = Folder::new();
    let [bash, zsh, man] = ["completions bash", "completions zsh", "man"].map(|task| folder.run(task).success());
    let man = man.replace("\\-", "-");
    for task in subcommands(&folder) {
        let help = folder.run(&format!("{task} -h")).success();
        let words = help.split(|next: char| !next.is_ascii_lowercase() && next != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            for text in [&bash, &zsh, &man, MANUAL] {
                assert!(text.contains(option), "{option}");
            }
        }
    }
}
