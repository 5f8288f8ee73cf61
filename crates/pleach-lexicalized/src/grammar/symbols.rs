//! The labels of the model, which tell apart a little more than the treebank's do.

use pleach_text::canonical;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// The number of a [`Symbol`].
pub(crate) type SymbolId = u16;

/// Stands where there is no symbol: before the first modifier, after the last, above the root.
pub(crate) const NONE: SymbolId = SymbolId::MAX;
/// Stands for a label that training never met.
pub(crate) const FOREIGN: SymbolId = NONE - 1;
/// The symbol at the top of every tree.
pub(crate) const ROOT: SymbolId = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Phrase,
    /// A noun phrase with no other in it but possessives.
    BaseNp,
    /// A clause without a subject.
    Gapped,
    Tag,
    /// The tag of a form of *be*.
    Be,
    /// The tag of a form of *have*.
    Have,
}

const KINDS: usize = 6;

impl Kind {
    /// The kind of `tag` over a word that is in [`folded`] form.
    pub(crate) fn of_tag(tag: &str, word: &str) -> Self {
        match word {
            _ if !tag.starts_with("VB") => Self::Tag,
            "be" | "am" | "is" | "are" | "was" | "were" | "been" | "being" => Self::Be,
            "'m" | "'re" | "'s" | "ai" => Self::Be,
            "have" | "has" | "had" | "having" | "'ve" | "'d" => Self::Have,
            _ => Self::Tag,
        }
    }
}

/// A word without its case and its style of quote or bracket.
pub(crate) fn folded(word: &str) -> String {
    canonical(word).to_lowercase()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Symbol {
    pub(crate) label: String,
    pub(crate) kind: Kind,
}

/// What the generative story needs to know about a symbol.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    pub(crate) is_tag: bool,
    pub(crate) is_base_np: bool,
    pub(crate) is_verb: bool,
    pub(crate) is_punctuation: bool,
    pub(crate) is_conjunction: bool,
    /// Which of a frame's counters it uses as a complement.
    pub(crate) frame_slot: u8,
}

impl Symbol {
    fn traits(&self) -> Traits {
        let is_tag = matches!(self.kind, Kind::Tag | Kind::Be | Kind::Have);
        let label = self.label.as_str();
        let slot = ["NP", "S", "SBAR", "VP"].iter().position(|&own| own == label);
        Traits {
            is_tag,
            is_base_np: self.kind == Kind::BaseNp,
            is_verb: is_tag && (label.starts_with('V') || label == "MD"),
            is_punctuation: is_tag && is_punctuation(label),
            is_conjunction: is_conjunction(label),
            frame_slot: slot.unwrap_or(4) as u8,
        }
    }
}

pub(crate) fn is_punctuation(tag: &str) -> bool {
    matches!(tag, "," | ":" | "." | "``" | "''" | "-LRB-" | "-RRB-" | "HYPH" | "NFP")
}

pub(crate) fn is_conjunction(label: &str) -> bool {
    matches!(label, "CC" | "CONJP")
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    pub(crate) all: Vec<Symbol>,
    traits: Vec<Traits>,
    by_label: FxHashMap<String, [SymbolId; KINDS]>,
}

impl Symbols {
    pub(crate) fn new(all: Vec<Symbol>) -> Self {
        let mut symbols = Self::default();
        all.into_iter().for_each(|symbol| _ = symbols.push(symbol));
        symbols
    }

    /// The symbol's number, which is new if need be.
    pub(crate) fn intern(&mut self, label: &str, kind: Kind) -> SymbolId {
        match self.by_label.get(label).map_or(FOREIGN, |ids| ids[kind as usize]) {
            FOREIGN => self.push(Symbol { label: label.to_owned(), kind }),
            id => id,
        }
    }

    fn push(&mut self, symbol: Symbol) -> SymbolId {
        let id = self.all.len() as SymbolId;
        let ids = self.by_label.entry(symbol.label.clone()).or_insert([FOREIGN; KINDS]);
        ids[symbol.kind as usize] = id;
        self.traits.push(symbol.traits());
        self.all.push(symbol);
        id
    }

    /// The symbol's number. If the label never had this kind, it is that of another that it had.
    pub(crate) fn find(&self, label: &str, kind: Kind) -> SymbolId {
        let Some(ids) = self.by_label.get(label) else { return FOREIGN };
        let (phrases, tags) = ids.split_at(Kind::Tag as usize);
        let alike = if kind as usize >= phrases.len() { tags } else { phrases };
        [ids[kind as usize]]
            .iter()
            .chain(alike)
            .copied()
            .find(|&id| id != FOREIGN)
            .unwrap_or(FOREIGN)
    }

    /// The symbols that are shown as the phrase `label`.
    pub(crate) fn phrases(&self, label: &str) -> impl Iterator<Item = SymbolId> {
        let ids = self.by_label.get(label).map_or(&[][..], |ids| &ids[..Kind::Tag as usize]);
        ids.iter().copied().filter(|&id| id != FOREIGN)
    }

    pub(crate) fn label(&self, id: SymbolId) -> &str {
        &self.all[usize::from(id)].label
    }

    #[inline]
    pub(crate) fn traits(&self, id: SymbolId) -> Traits {
        self.traits.get(usize::from(id)).copied().unwrap_or_default()
    }
}
