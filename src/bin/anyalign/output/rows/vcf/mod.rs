//! VCF 4.3: how B differs from A, as `bcftools norm` would write it and as `bcftools consensus` can apply it.

mod alleles;

use std::collections::HashSet;

use self::alleles::{Variant, as_base, variants};
use super::append::Append;
use super::format::{Report, RowFormat, Unfit};
use super::hit::Hit;
use super::reference_names;
use crate::args::input::InputOptions;
use crate::escape;
use crate::failure::{Failure, Result, refuse_if};
use crate::input::alphabet::Alphabet;
use crate::input::open::Expectations;
use crate::input::read::{error::abridged, letters::is_nucleotide};
use crate::input::sequence::Sequence;
use crate::scoring::scheme::Scheme;

pub(super) struct Vcf;

impl RowFormat for Vcf {
    fn name(&self) -> &'static str {
        "vcf"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["vcf"]
    }

    fn needs_alignments(&self) -> bool {
        true
    }

    fn check(&self, options: &InputOptions) -> Result<()> {
        refuse_if(options.has_tokens(), "only bases fit VCF, not words or lines; drop --unit")
    }

    fn declares_references(&self) -> bool {
        true
    }

    fn holds_each_reference_once(&self) -> bool {
        true
    }

    fn expect(&self, _scheme: &Scheme, expected: &mut Expectations) {
        let complaint = "cannot be written as VCF, which is for DNA and RNA; write aligned FASTA or TSV";
        expected.letters.alphabets.push(Alphabet::new(is_nucleotide, complaint));
        expected.letters.ignore_case = true;
        expected.hints.push(reference_names::renamed(reference_names::in_vcf, "VCF", "bcftools"));
    }

    fn header<'a>(&self, _report: &Report<'_>, references: &'a [Sequence]) -> std::result::Result<Vec<u8>, Unfit<'a>> {
        let (mut out, mut names) = (Vec::new(), HashSet::new());
        out.text(concat!("##fileformat=VCFv4.3\n##source=anyalign ", env!("CARGO_PKG_VERSION"), "\n"));
        for reference in references {
            let name = reference_names::in_vcf(reference.name());
            out.text("##contig=<ID=").text(&name).text(",length=").number(reference.len()).text(">\n");
            let cause = match reference.len() {
                0 => "VCF has no position in an empty reference; remove it, or write aligned FASTA or TSV",
                _ if !names.insert(name) => "VCF cannot declare the same name twice; rename it",
                _ => continue,
            };
            return Err(Unfit { reference, cause });
        }
        out.text("##INFO=<ID=QUERY,Number=1,Type=String,Description=\"The record of B that has this allele\">\n");
        out.text("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n");
        Ok(out)
    }

    fn rows(&self, _report: &Report<'_>, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        // A lone `.` would say that the value is missing.
        let fits = |next: char| !matches!(next, ':' | ';' | '=' | ',') && !next.is_whitespace() && query.name() != ".";
        let query_name = escape::percent(query.name(), fits);
        for hit in hits {
            let (reference, contig) = (hit.reference.bytes(), reference_names::in_vcf(hit.reference.name()));
            for Variant { replaced, allele } in variants(reference, hit.strand().bytes(), &hit.path) {
                let old: Vec<u8> = reference[replaced.clone()].iter().copied().map(as_base).collect();
                let new = Vec::from(allele);
                check_alleles(hit, replaced.start, &old, &new)?;
                out.text(&contig).text("\t").number(replaced.start + 1).text("\t.\t").extend(old);
                out.text("\t").extend(new);
                out.text("\t.\t.\tQUERY=").text(&query_name).text("\n");
            }
        }
        Ok(())
    }
}

fn check_alleles(hit: &Hit<'_>, start: usize, old: &[u8], new: &[u8]) -> Result<()> {
    let code_in = |allele: &[u8]| allele.iter().copied().find(|base| !b"ACGTN".contains(base)).map(char::from);
    let cause = match code_in(old).map(|code| ("A", code)).or(code_in(new).map(|code| ("B", code))) {
        Some((input, code)) => format!("{input} has {code}, and VCF holds only A, C, G, T and N; put N in its place"),
        None if new.is_empty() => "all of A is deleted, which VCF cannot say; remove the empty record".into(),
        None => return Ok(()),
    };
    let [a, b] = [hit.reference, hit.query].map(|sequence| abridged(sequence.name()));
    Err(Failure::Run(format!(
        "where '{b}' differs from '{a}' at position {}, {cause}, or write aligned FASTA",
        start + 1
    )))
}
