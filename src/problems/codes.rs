//! Elements as small integers, for the problems that need to copy or index them.

pub(super) fn codes<T: Eq>(a: &[T], b: &[T]) -> (Vec<u32>, Vec<u32>) {
    let mut distinct = Vec::new();
    let mut code = |element| {
        distinct.iter().position(|&known| known == element).unwrap_or_else(|| {
            distinct.push(element);
            distinct.len() - 1
        }) as u32
    };
    (a.iter().map(&mut code).collect(), b.iter().map(&mut code).collect())
}
