//! The scoring options, resolved into one of the library's scorings with integer weights.

use std::ffi::OsStr;
use std::path::Path;

use anyalign::{Aligner, Goal, Lcs, Levenshtein, Matrix, Mode, Osa, Scoring, Weights};

use crate::args::{Costs, InputOptions, ModeName, Preset, ScoringOptions, Unit};
use crate::decimal::{Decimal, Scale};
use crate::engine::{Engine, Integer};
use crate::failure::{Failure, Result, refuse_if};
use crate::sequence::{Alphabet, Letters};
use crate::{input, source};

const ZERO: Decimal = Decimal::whole(0);
const DNA_MATCH: Decimal = Decimal::whole(2);
const DNA_MISMATCH: Decimal = Decimal::whole(-4);
/// To open, and for each element.
const DNA_GAPS: [Decimal; 2] = [Decimal::whole(-4), Decimal::whole(-2)];
const PROTEIN_GAPS: [Decimal; 2] = [Decimal::whole(-11), Decimal::whole(-1)];

pub(crate) struct Scheme {
    rule: Rule,
    mode: Mode,
    pub(crate) scale: Scale,
    pub(crate) letters: Letters,
    pub(crate) is_protein: bool,
}

enum Rule {
    Levenshtein,
    Osa,
    Lcs,
    Weights(Weights<i64>),
    Matrix(Matrix<u8, i64>),
}

impl Scheme {
    pub(crate) fn new(options: &ScoringOptions, mode: ModeName, input: &InputOptions) -> Result<Self> {
        let weights = [options.matched, options.mismatch, options.gap_open, options.gap_extend];
        let has_weights = weights.iter().any(Option::is_some) || options.matrix.is_some();
        let needs_rewards = matches!(mode, ModeName::Local | ModeName::Overlap | ModeName::Extend);
        let plain = |rule| Self::plain(rule, Scale::WHOLE);
        let scheme = match (options.preset, &options.costs, &options.matrix) {
            (Some(Preset::Levenshtein | Preset::Osa | Preset::Lcs), ..) if has_weights => {
                return Err(Failure::Usage("levenshtein, osa and lcs take no weights; drop --scoring".into()));
            }
            (Some(Preset::Levenshtein), ..) => plain(Rule::Levenshtein),
            (Some(Preset::Osa), ..) => plain(Rule::Osa),
            (Some(Preset::Lcs), ..) => plain(Rule::Lcs),
            (_, Some(costs), _) => Self::from_costs(costs, options.gap_open.unwrap_or(ZERO).abs())?,
            (_, _, Some(matrix)) => Self::from_matrix(matrix, options, input)?,
            (Some(Preset::Protein), ..) => Self::from_matrix(OsStr::new("BLOSUM62"), options, input)?,
            (None, ..) if !has_weights && !needs_rewards => plain(Rule::Levenshtein),
            (Some(Preset::Dna) | None, ..) => Self::from_scores(options)?,
        };
        let rewards_nothing = scheme.goal() == Goal::Minimize || options.matched.is_some_and(|reward| reward <= ZERO);
        refuse_if(
            needs_rewards && rewards_nothing,
            "in local, overlap and extend mode, the empty alignment always wins unless matches are rewarded; \
             use --scoring dna or a positive --match, or --mode infix with costs",
        )?;
        Ok(Self { mode: mode.into(), ..scheme })
    }

    fn plain(rule: Rule, scale: Scale) -> Self {
        Self { rule, mode: Mode::Global, scale, letters: Letters::default(), is_protein: false }
    }

    fn from_costs(costs: &Costs, open: Decimal) -> Result<Self> {
        let given = [costs.replace, costs.insert, costs.delete, costs.swap.unwrap_or(ZERO), open];
        let (scale, [replace, insert, delete, swap, open]) = scaled(given, &[])?;
        let weights = Weights::costs(replace, insert, delete).with_gap_open(open);
        Ok(Self::plain(Rule::Weights(if costs.swap.is_some() { weights.with_transpose(swap) } else { weights }), scale))
    }

    fn from_scores(options: &ScoringOptions) -> Result<Self> {
        let [open, extend] = gaps(options, DNA_GAPS);
        let given = [options.matched.unwrap_or(DNA_MATCH), penalty(options.mismatch, DNA_MISMATCH), open, extend];
        let (scale, [matched, mismatch, open, extend]) = scaled(given, &[])?;
        let rule = Rule::Weights(Weights::scores(matched, mismatch, extend).with_gap_open(open));
        let is_dna = options.preset == Some(Preset::Dna);
        let letters = Letters { ignore_case: is_dna, uracil_is_thymine: is_dna, ..Letters::default() };
        Ok(Self { letters, ..Self::plain(rule, scale) })
    }

    fn from_matrix(name: &OsStr, options: &ScoringOptions, input: &InputOptions) -> Result<Self> {
        let has_scores = options.matched.is_some() || options.mismatch.is_some();
        refuse_if(has_scores, "a matrix weighs matches and mismatches itself; drop --match and --mismatch")?;
        let (matrix, label) = (load_matrix(name, input)?, source::label(name));
        let is_protein = b"EFILPQ".iter().all(|letter| matrix.accepts(letter));
        let clashing = if is_protein { Preset::Dna } else { Preset::Protein };
        refuse_if(
            options.preset == Some(clashing),
            "--scoring and --matrix are for different alphabets; drop --scoring",
        )?;

        let decimal = |weight: f64| weight.to_string().parse::<Decimal>();
        let letters = matrix.alphabet();
        let entries = letters.iter().flat_map(|from| letters.iter().map(|to| decimal(matrix.replace(from, to))));
        let entries: Vec<_> =
            entries.collect::<std::result::Result<_, _>>().map_err(|cause| source::failure(&label, cause))?;
        let (scale, [open, extend]) =
            scaled(gaps(options, if is_protein { PROTEIN_GAPS } else { DNA_GAPS }), &entries)?;
        let complaint = format!("is not in the matrix {label}; remove it, or use a matrix that has it");
        let letters = Letters {
            ignore_case: !(letters.iter().any(u8::is_ascii_lowercase) && letters.iter().any(u8::is_ascii_uppercase)),
            uracil_is_thymine: !is_protein
                && (options.preset == Some(Preset::Dna)
                    || matrix.accepts(&b'U') && !letters.iter().any(|x| b"Uu".contains(x))),
            need_bytes: true,
            alphabets: vec![Alphabet::new(|letter| matrix.accepts(&letter), complaint)],
            ..Letters::default()
        };
        // `scaled` has seen that every entry fits, and the default gaps are replaced.
        let integer = |weight| decimal(weight).ok().and_then(|weight| scale.weight(weight)).unwrap_or_default();
        let rule = Rule::Matrix(matrix.map(integer).with_gaps(open, extend));
        Ok(Self { letters, is_protein, ..Self::plain(rule, scale) })
    }

    pub(crate) fn goal(&self) -> Goal {
        match &self.rule {
            Rule::Levenshtein | Rule::Osa => Goal::Minimize,
            Rule::Lcs | Rule::Matrix(_) => Goal::Maximize,
            Rule::Weights(weights) => Scoring::<u8>::goal(weights),
        }
    }

    /// An aligner for sequences that were encoded in `unit`. It works in the current thread pool.
    pub(crate) fn engine(&self, unit: Unit) -> Box<dyn Engine> {
        match &self.rule {
            Rule::Levenshtein => self.for_unit(Levenshtein, unit),
            Rule::Osa => self.for_unit(Osa, unit),
            Rule::Lcs => self.for_unit(Lcs, unit),
            Rule::Weights(weights) => self.for_unit(*weights, unit),
            Rule::Matrix(matrix) => Box::new(Aligner::new(matrix.clone()).with_mode(self.mode)),
        }
    }

    fn for_unit<S>(&self, scoring: S, unit: Unit) -> Box<dyn Engine>
    where
        S: Scoring<u8, Score: Integer> + Scoring<u32, Score: Integer> + Sync + 'static,
    {
        match unit {
            Unit::Byte => Box::new(Aligner::<u8, S>::new(scoring).with_mode(self.mode)),
            _ => Box::new(Aligner::<u32, S>::new(scoring).with_mode(self.mode)),
        }
    }
}

fn penalty(given: Option<Decimal>, default: Decimal) -> Decimal {
    given.map_or(default, |weight| -weight.abs())
}

fn gaps(options: &ScoringOptions, [open, extend]: [Decimal; 2]) -> [Decimal; 2] {
    [penalty(options.gap_open, open), penalty(options.gap_extend, extend)]
}

/// `weights` as integers, on a scale that suits `others` too.
fn scaled<const N: usize>(weights: [Decimal; N], others: &[Decimal]) -> Result<(Scale, [i64; N])> {
    let all = [&weights, others].concat();
    let scale = Scale::of(&all);
    let fits = all.iter().all(|&weight| scale.weight(weight).is_some());
    refuse_if(!fits, "scaled to integers, the weights do not fit 64 bits; use smaller ones or fewer decimals")?;
    Ok((scale, weights.map(|weight| scale.weight(weight).unwrap_or_default())))
}

/// A name wins over a file, which `./` can still reach.
fn load_matrix(name: &OsStr, options: &InputOptions) -> Result<Matrix<u8, f64>> {
    if let Some(matrix) = name.to_str().and_then(|name| Matrix::named(name).ok()) {
        return Ok(matrix.map(f64::from));
    }
    refuse_if(name == "-", "--matrix takes a name or a file, not standard input")?;
    if !Path::new(name).exists() {
        let names = Matrix::names().collect::<Vec<_>>().join(", ");
        return Err(source::failure(
            &source::label(name),
            format!("no such file, and not one of the matrices {names}"),
        ));
    }
    let mut settings = source::settings(options);
    // Only comments can hold anything but ASCII.
    settings.encoding.get_or_insert(encoding_rs::WINDOWS_1252);
    let text = source::read_file(name, |file| input::read_text(file, settings))?;
    text.parse().map_err(|error| source::failure(&source::label(name), error))
}
