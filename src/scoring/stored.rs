//! Optional fields in a stored form.
//!
//! A readable format names its fields, so one that is missing can take its default. A binary format may know fields
//! only by their order, and there a further field would read the bytes of whatever was stored next. So in binary
//! formats an optional field takes no bytes, and its value is kept inside a field that every stored form has.

use serde::{Deserialize, Deserializer};

pub(super) fn if_readable<'de, D: Deserializer<'de>, V: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<V>, D::Error> {
    if deserializer.is_human_readable() { Option::deserialize(deserializer) } else { Ok(None) }
}
