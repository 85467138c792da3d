//! Finds every word that ends at each position of a text, in one pass (Aho and Corasick 1975).
//!
//! A node is a prefix of a word. After each element, the walk stands at the longest suffix of the text that is a node.

use std::hash::Hash;
use std::iter::successors;

use hashbrown::HashMap;

pub(super) const ROOT: usize = 0;

#[derive(Clone)]
pub(super) struct Trie<T> {
    codes: HashMap<T, usize>,
    /// From a node and a code to the child.
    children: HashMap<(usize, usize), usize>,
    nodes: Vec<Node>,
}

#[derive(Clone, Default)]
struct Node {
    length: usize,
    /// The longest proper suffix that is a node.
    fallback: usize,
    /// The longest proper suffix that is a word, or the root.
    shorter_word: usize,
    /// The sum of the weights given for this word.
    weight: Option<f64>,
}

impl<T: Eq + Hash + Clone> Trie<T> {
    /// Empty words are left out.
    pub(super) fn new<W: crate::Sequence<T>>(words: impl Iterator<Item = (W, f64)>) -> Self {
        let mut trie = Self { codes: HashMap::new(), children: HashMap::new(), nodes: vec![Node::default()] };
        for (word, weight) in words {
            let node = word.elements().iter().fold(ROOT, |node, element| trie.grow(node, element));
            if node != ROOT {
                *trie.nodes[node].weight.get_or_insert(0.0) += weight;
            }
        }
        trie.link();
        trie
    }

    fn grow(&mut self, parent: usize, element: &T) -> usize {
        let code = self.codes.get(element).copied().unwrap_or_else(|| {
            self.codes.insert(element.clone(), self.codes.len());
            self.codes.len() - 1
        });
        *self.children.entry((parent, code)).or_insert_with(|| {
            self.nodes.push(Node { length: self.nodes[parent].length + 1, ..Node::default() });
            self.nodes.len() - 1
        })
    }

    /// Sets the links, shortest nodes first, since each follows from those of shorter ones.
    fn link(&mut self) {
        let below_root = self.children.iter().filter(|((parent, _), _)| *parent != ROOT);
        let mut edges: Vec<_> = below_root.map(|(&edge, &child)| (self.nodes[child].length, child, edge)).collect();
        edges.sort_unstable();
        for (_, child, (parent, code)) in edges {
            let fallback = self.follow(self.nodes[parent].fallback, code);
            self.nodes[child].fallback = fallback;
            self.nodes[child].shorter_word =
                if self.nodes[fallback].weight.is_some() { fallback } else { self.nodes[fallback].shorter_word };
        }
    }

    /// Where the walk stands after `element`.
    pub(super) fn step(&self, node: usize, element: &T) -> usize {
        self.codes.get(element).map_or(ROOT, |&code| self.follow(node, code))
    }

    fn follow(&self, mut node: usize, code: usize) -> usize {
        loop {
            match self.children.get(&(node, code)) {
                Some(&child) => return child,
                None if node == ROOT => return ROOT,
                None => node = self.nodes[node].fallback,
            }
        }
    }

    /// The length and weight of each word that ends where the walk stands, longest first.
    pub(super) fn words_ending_at(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let suffixes = successors(Some(&self.nodes[node]), |node| {
            (node.shorter_word != ROOT).then(|| &self.nodes[node.shorter_word])
        });
        suffixes.filter_map(|node| Some((node.length, node.weight?)))
    }
}

impl<T> Trie<T> {
    pub(super) fn weights_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        self.nodes.iter_mut().filter_map(|node| node.weight.as_mut())
    }

    pub(super) fn word_count(&self) -> usize {
        self.nodes.iter().filter(|node| node.weight.is_some()).count()
    }
}
