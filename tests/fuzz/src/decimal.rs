//! The command's exact decimals: a cutoff and then weights, set apart by commas.
#![no_main]

#[expect(dead_code, reason = "only the command uses all of it")]
#[path = "../../../src/bin/anyalign/decimal.rs"]
mod decimal;

use anyalign::Goal;
use decimal::{Decimal, Scale};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let numbers: Vec<Decimal> = text.split(',').filter_map(checked).collect();
    let Some((&cutoff, weights)) = numbers.split_first() else { return };
    let scale = Scale::of(weights);
    for &weight in weights {
        // A cutoff past the integers is held at their limits.
        let Some(score) = scale.weight(weight).filter(|score| ![i64::MIN, i64::MAX].contains(score)) else { continue };
        assert_eq!(scale.decimal(score), weight);
        assert_eq!(scale.whole(score), weight.to_string().parse().ok());
        assert_eq!(score <= scale.cutoff(cutoff, Goal::Minimize), weight <= cutoff);
        assert_eq!(score >= scale.cutoff(cutoff, Goal::Maximize), weight >= cutoff);
    }
});

fn checked(text: &str) -> Option<Decimal> {
    let number: Decimal = text.parse().ok()?;
    let written = number.to_string();
    assert_eq!(written.parse(), Ok(number));
    assert_eq!(written.parse::<f64>().unwrap(), text.trim().parse::<f64>().unwrap());
    Some(number)
}
