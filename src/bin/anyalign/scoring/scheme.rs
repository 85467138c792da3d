//! The scoring scheme: the options, resolved into one of the library's scorings with integer weights.

use std::ffi::OsStr;

use anyalign::dna::Iupac;
use anyalign::{Aligner, Goal, Lcs, Levenshtein, Matrix, Osa, Scoring, Similarity, Weights};

use super::aligner::{AnyAligner, Integer};
use super::gaps::{DNA_GAPS, PROTEIN_GAPS, SpecialGaps, ordinary_gaps, penalty};
use super::matrix::LoadedMatrix;
use super::similarity::{MinSimilarity, SimilarityAligner};
use crate::args::cutoff::CutoffOptions;
use crate::args::input::{InputOptions, Unit};
use crate::args::scoring::{Costs, GapWeights, ModeName, Preset, ScoringOptions};
use crate::decimal::{Decimal, Scale};
use crate::failure::{Failure, Result, refuse_if};
use crate::input::alphabet::Alphabet;
use crate::input::encoder::{Letters, Uracil};
use crate::input::read::letters::is_nucleotide;
use crate::stderr;

const ZERO: Decimal = Decimal::whole(0);
const DNA_MATCH: Decimal = Decimal::whole(2);
const DNA_MISMATCH: Decimal = Decimal::whole(-4);

pub(crate) struct Scheme {
    rule: Rule,
    pub(crate) mode: ModeName,
    pub(crate) scale: Scale,
    /// The weights in words, for people to read.
    pub(crate) description: String,
    pub(crate) letters: Letters,
    pub(super) matrix: Option<LoadedMatrix>,
    /// Matches and mismatches weigh what `--scoring dna` gives them, and not what the user typed.
    pub(super) has_dna_weights: bool,
    /// The warning for weights that were given, but can never count.
    pub(super) unused_weights: Option<&'static str>,
}

enum Rule {
    Levenshtein,
    Osa,
    Lcs,
    Iupac,
    Weights(Weights<i64>),
    Matrix(Matrix<u8, i64>),
}

impl Scheme {
    pub(crate) fn new(options: &ScoringOptions, default_mode: ModeName, input: &InputOptions) -> Result<Self> {
        let mode = options.mode.unwrap_or(default_mode);
        let weights = [options.matched, options.mismatch, options.gap_open, options.gap_extend];
        let has_special_gaps = options.long_gaps.is_some() || options.end_gaps.is_some();
        let has_weights = weights.iter().any(Option::is_some) || has_special_gaps || options.matrix.is_some();
        refuse_if(
            options.end_gaps.is_some() && matches!(mode, ModeName::Local | ModeName::Overlap),
            "local and overlap mode leave every end free; drop --end-gaps, or use --mode global",
        )?;
        let needs_rewards = matches!(mode, ModeName::Local | ModeName::Overlap | ModeName::Extend);
        let unweighted = |rule, name: &str| Self::plain(rule, Scale::WHOLE, name.into());
        let scheme = match (options.preset, &options.costs, &options.matrix) {
            (None | Some(Preset::Levenshtein), None, _) if options.iupac && !has_weights && !needs_rewards => {
                Self::iupac(input)?
            }
            _ if options.iupac => {
                return Err(Failure::Usage(
                    "--iupac is unit costs, which take no weights and no local, overlap or extend mode; \
                     drop those, or score the codes with --matrix NUC.4.4 in place of --iupac"
                        .into(),
                ));
            }
            (Some(Preset::Levenshtein | Preset::Osa | Preset::Lcs), ..) if has_weights => {
                return Err(Failure::Usage("levenshtein, osa and lcs take no weights; drop --scoring".into()));
            }
            (Some(Preset::Levenshtein), ..) => unweighted(Rule::Levenshtein, "levenshtein"),
            (Some(Preset::Osa), ..) => unweighted(Rule::Osa, "osa"),
            (Some(Preset::Lcs), ..) => unweighted(Rule::Lcs, "lcs"),
            (_, Some(costs), _) => Self::from_costs(costs, options)?,
            (_, _, Some(matrix)) => Self::from_matrix(matrix, options, input)?,
            (Some(Preset::Protein), ..) => Self::from_matrix(OsStr::new("BLOSUM62"), options, input)?,
            (None, ..) if !has_weights && !needs_rewards => unweighted(Rule::Levenshtein, "levenshtein"),
            (Some(Preset::Dna) | None, ..) => Self::from_scores(options)?,
        };
        let rewards_nothing = scheme.goal() == Goal::Minimize || options.matched.is_some_and(|reward| reward <= ZERO);
        refuse_if(
            needs_rewards && rewards_nothing,
            "in local, overlap and extend mode, the empty alignment always wins unless matches are rewarded; \
             use --scoring dna or a positive --match, or --mode infix with costs",
        )?;
        Ok(Self { mode, ..scheme })
    }

    fn plain(rule: Rule, scale: Scale, description: String) -> Self {
        let (mode, letters) = (ModeName::Global, Letters::default());
        Self { rule, mode, scale, description, letters, matrix: None, has_dna_weights: false, unused_weights: None }
    }

    fn iupac(input: &InputOptions) -> Result<Self> {
        refuse_if(input.has_tokens(), "--iupac pairs letters, not words or lines; drop --unit")?;
        let letters = Letters {
            are_residues: true,
            uracil: Uracil::EqualsThymine,
            need_bytes: true,
            alphabets: vec![Alphabet::new(is_nucleotide, "is no IUPAC code of DNA or RNA, which --iupac needs")],
            ..Letters::default()
        };
        Ok(Self { letters, ..Self::plain(Rule::Iupac, Scale::WHOLE, "levenshtein with IUPAC codes".into()) })
    }

    fn from_costs(costs: &Costs, options: &ScoringOptions) -> Result<Self> {
        let open = penalty(options.gap_open.unwrap_or(ZERO), Goal::Minimize);
        let special = SpecialGaps::new(options, Goal::Minimize);
        let mut description = format!("replace {}, insert {}, delete {}", costs.replace, costs.insert, costs.delete);
        let given = [costs.replace, costs.insert, costs.delete, costs.swap.unwrap_or(ZERO), open];
        let (scale, [replace, insert, delete, swap, whole_open]) = scaled(given, &special.weights())?;
        let mut weights = Weights::costs(replace, insert, delete).with_gap_open(whole_open);
        if let Some(cost) = costs.swap {
            weights = weights.with_transpose(swap);
            description += &format!(", swap {cost}");
        }
        if open != ZERO {
            description += &format!(", gap open {open}");
        }
        let rule = Rule::Weights(special.add_to_weights(weights, scale));
        let unused_weights =
            special.unused_weights(&[costs.insert, costs.delete].map(|extend| GapWeights { open, extend }));
        Ok(Self { unused_weights, ..Self::plain(rule, scale, description + &special.description()) })
    }

    fn from_scores(options: &ScoringOptions) -> Result<Self> {
        let matched = options.matched.unwrap_or(DNA_MATCH);
        let mismatch = penalty(options.mismatch.unwrap_or(DNA_MISMATCH), Goal::Maximize);
        let (gaps, special) = (ordinary_gaps(options, DNA_GAPS), SpecialGaps::new(options, Goal::Maximize));
        let description = format!("match {matched}, mismatch {mismatch}, {}", describe_gaps(gaps, &special));
        let (scale, [matched, mismatch, open, extend]) =
            scaled([matched, mismatch, gaps.open, gaps.extend], &special.weights())?;
        let weights = Weights::scores(matched, mismatch, extend).with_gap_open(open);
        let mut scheme = Self::plain(Rule::Weights(special.add_to_weights(weights, scale)), scale, description);
        scheme.unused_weights = special.unused_weights(&[gaps]);
        scheme.has_dna_weights = options.matched.is_none() && options.mismatch.is_none();
        if options.preset == Some(Preset::Dna) {
            scheme.letters = Letters { are_residues: true, uracil: Uracil::EqualsThymine, ..scheme.letters };
        }
        Ok(scheme)
    }

    fn from_matrix(name: &OsStr, options: &ScoringOptions, input: &InputOptions) -> Result<Self> {
        let has_scores = options.matched.is_some() || options.mismatch.is_some();
        refuse_if(has_scores, "a matrix weighs matches and mismatches itself; drop --match and --mismatch")?;
        let matrix = LoadedMatrix::load(name, input)?;
        let (default_gaps, clashing) =
            if matrix.is_for_proteins() { (PROTEIN_GAPS, Preset::Dna) } else { (DNA_GAPS, Preset::Protein) };
        let clashes = options.preset == Some(clashing);
        refuse_if(clashes, "--scoring and --matrix are for different alphabets; drop --scoring")?;

        let (gaps, special) = (ordinary_gaps(options, default_gaps), SpecialGaps::new(options, Goal::Maximize));
        let other_weights = [matrix.entries()?, special.weights()].concat();
        let (scale, [open, extend]) = scaled([gaps.open, gaps.extend], &other_weights)?;
        // `scaled` has seen that every entry fits. The matrix's own gaps may not, but they are replaced.
        let whole = |weight: f64| weight.to_string().parse().ok().and_then(|weight| scale.weight(weight)).unwrap_or(0);
        let rule =
            Rule::Matrix(special.add_to_matrix(matrix.weights.clone().map(whole).with_gaps(open, extend), scale));
        let uracil = match matrix.uracil() {
            Uracil::Distinct if options.preset == Some(Preset::Dna) => Uracil::EqualsThymine,
            uracil => uracil,
        };
        let letters = Letters {
            are_residues: (matrix.file.is_none() || options.preset.is_some()) && matrix.suits_residues(),
            ignore_case: !matrix.tells_cases_apart(),
            uracil,
            need_bytes: true,
            alphabets: vec![matrix.alphabet()],
            ..Letters::default()
        };
        let description = format!("{}, {}", matrix.label, describe_gaps(gaps, &special));
        let unused_weights = special.unused_weights(&[gaps]);
        Ok(Self { letters, matrix: Some(matrix), unused_weights, ..Self::plain(rule, scale, description) })
    }

    /// Also tries the reverse complement of each query, which says that the sequences are DNA or RNA.
    pub(crate) fn use_both_strands(&mut self) -> Result<()> {
        refuse_if(self.is_for_proteins(), "proteins have no strands; drop --both-strands")?;
        self.letters.both_strands = true;
        self.letters.are_residues = self.matrix.as_ref().is_none_or(LoadedMatrix::suits_residues);
        // A query such as AACC does not show whether its complement has T or U, so the two must be equal.
        if self.matrix.is_none() {
            self.letters.uracil = Uracil::EqualsThymine;
        }
        Ok(())
    }

    pub(crate) fn is_for_proteins(&self) -> bool {
        self.matrix.as_ref().is_some_and(LoadedMatrix::is_for_proteins)
    }

    /// Whether the options say that the sequences are DNA or RNA.
    pub(crate) fn is_for_nucleotides(&self) -> bool {
        self.letters.are_residues && !self.is_for_proteins()
    }

    /// The file that the matrix was read from.
    pub(crate) fn matrix_file(&self) -> Option<&OsStr> {
        self.matrix.as_ref()?.file.as_deref()
    }

    /// Whether letters that are not equal can be similar.
    pub(crate) fn has_similar_letters(&self) -> bool {
        matches!(self.rule, Rule::Matrix(_) | Rule::Iupac)
    }

    /// Whether a matrix gives the pair more than 0, as EMBOSS means the word, or IUPAC codes pair for free.
    pub(crate) fn are_similar(&self, from: u8, to: u8) -> bool {
        match &self.rule {
            Rule::Matrix(matrix) => matrix.weight(&from, &to).is_some_and(|weight| weight > 0),
            Rule::Iupac => Iupac.replace(&from, &to) == 0,
            _ => false,
        }
    }

    /// Whether each edit costs 1, and each letter equals only itself.
    pub(super) fn is_plain_edit_distance(&self) -> bool {
        matches!(self.rule, Rule::Levenshtein | Rule::Osa)
    }

    /// What people call the total.
    pub(crate) fn total_name(&self) -> &'static str {
        if self.goal() == Goal::Minimize { "cost" } else { "score" }
    }

    /// Whether these are costs that stay the same when A and B change places.
    pub(crate) fn is_symmetric_cost(&self) -> bool {
        let has_equal_gaps = match &self.rule {
            Rule::Weights(weights) => weights.insert(&0_u8) == weights.delete(&0_u8),
            _ => true,
        };
        self.goal() == Goal::Minimize && self.mode == ModeName::Global && has_equal_gaps
    }

    pub(crate) fn goal(&self) -> Goal {
        match &self.rule {
            Rule::Levenshtein | Rule::Osa | Rule::Iupac => Goal::Minimize,
            Rule::Lcs | Rule::Matrix(_) => Goal::Maximize,
            Rule::Weights(weights) => Scoring::<u8>::goal(weights),
        }
    }

    /// Whether the library defines a similarity for the scoring and the mode.
    pub(crate) fn has_similarity(&self) -> bool {
        matches!(self.rule, Rule::Levenshtein | Rule::Osa | Rule::Lcs) && self.mode == ModeName::Global
    }

    /// Checks both options, and gives `--cutoff` on the scale of the weights.
    pub(crate) fn cutoff(&self, options: &CutoffOptions) -> Result<Option<i64>> {
        const WHERE: &str = "--scoring levenshtein, osa or lcs in global mode";
        let lacks_similarity = options.min_similarity.is_some() && !self.has_similarity();
        refuse_if(lacks_similarity, &format!("--min-similarity needs {WHERE}; otherwise pass --cutoff"))?;
        let Some(cutoff) = options.cutoff else { return Ok(None) };
        let scaled = self.scale.cutoff(cutoff, self.goal());
        if self.scale == Scale::WHOLE && cutoff > ZERO && cutoff < Decimal::whole(1) {
            let condition = if self.has_similarity() { String::new() } else { format!(", with {WHERE}") };
            let cure = format!("for a share of the length, pass --min-similarity {cutoff}{condition}");
            stderr::warn(&format!("scores are whole here, so --cutoff {cutoff} acts as {scaled}; {cure}"));
        }
        Ok(Some(scaled))
    }

    /// `--min-similarity` for sequences that were encoded in `unit`. Call `cutoff` first, which checks it.
    pub(crate) fn min_similarity(&self, options: &CutoffOptions, unit: Unit) -> Option<MinSimilarity> {
        let least = options.min_similarity?;
        let aligner = match self.rule {
            Rule::Levenshtein => by_similarity(Levenshtein, unit),
            Rule::Osa => by_similarity(Osa, unit),
            Rule::Lcs => by_similarity(Lcs, unit),
            _ => return None,
        };
        Some(MinSimilarity { aligner, least })
    }

    /// An aligner for sequences that were encoded in `unit`. It works in the current thread pool.
    pub(crate) fn aligner(&self, unit: Unit) -> Box<dyn AnyAligner> {
        match &self.rule {
            Rule::Levenshtein => self.for_unit(Levenshtein, unit),
            Rule::Osa => self.for_unit(Osa, unit),
            Rule::Lcs => self.for_unit(Lcs, unit),
            Rule::Iupac => Box::new(Aligner::new(Iupac).with_mode(self.mode.into())),
            Rule::Weights(weights) => self.for_unit(*weights, unit),
            Rule::Matrix(matrix) => Box::new(Aligner::new(matrix.clone()).with_mode(self.mode.into())),
        }
    }

    fn for_unit<S>(&self, scoring: S, unit: Unit) -> Box<dyn AnyAligner>
    where
        S: Scoring<u8, Score: Integer> + Scoring<u32, Score: Integer> + Sync + 'static,
    {
        match unit {
            Unit::Byte => Box::new(Aligner::<u8, S>::new(scoring).with_mode(self.mode.into())),
            _ => Box::new(Aligner::<u32, S>::new(scoring).with_mode(self.mode.into())),
        }
    }
}

fn by_similarity<S>(scoring: S, unit: Unit) -> Box<dyn SimilarityAligner>
where
    S: Scoring<u8, Score = usize> + Scoring<u32, Score = usize> + Similarity + Sync + 'static,
{
    match unit {
        Unit::Byte => Box::new(Aligner::<u8, S>::new(scoring)),
        _ => Box::new(Aligner::<u32, S>::new(scoring)),
    }
}

fn describe_gaps(ordinary: GapWeights, special: &SpecialGaps) -> String {
    format!("gap open {}, gap extend {}{}", ordinary.open, ordinary.extend, special.description())
}

/// `weights` as integers, on a scale that suits `others` too.
fn scaled<const N: usize>(weights: [Decimal; N], others: &[Decimal]) -> Result<(Scale, [i64; N])> {
    let all = [&weights, others].concat();
    let scale = Scale::of(&all);
    let fits = all.iter().all(|&weight| scale.weight(weight).is_some());
    refuse_if(!fits, "scaled to integers, the weights do not fit 64 bits; use smaller ones or fewer decimals")?;
    Ok((scale, weights.map(|weight| scale.weight(weight).unwrap_or_default())))
}
