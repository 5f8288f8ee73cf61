//! The parts of a Penn Treebank label.

/// The function tags of the Penn Treebank and of the corpora that extend its guidelines.
const PENN_FUNCTION_TAGS: [&str; 25] = [
    "ADV", "BNF", "CLF", "CLR", "DIR", "DTV", "ETC", "EXT", "FRM", "HLN", "IMP", "LGS", "LOC",
    "MNR", "NOM", "PRD", "PRP", "PUT", "SBJ", "SEZ", "TMP", "TPC", "TTL", "UNF", "VOC",
];

/// A view of a label as a category, function tags and indices.
///
/// ```
/// let label = pleach_tree::Label::new("PP-LOC-PRD-1=2");
/// assert_eq!(label.category(), "PP");
/// assert!(label.function_tags().eq(["LOC", "PRD"]));
/// assert_eq!((label.index(), label.gap_index()), (Some(1), Some(2)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    category: &'a str,
    suffixes: &'a str,
}

impl<'a> Label<'a> {
    /// Takes `text` apart. Any text is a label.
    #[inline]
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        // The hyphens around -NONE- and -LRB- belong to the category.
        let fixed = match bytes {
            [b'-', rest @ ..] => rest.iter().position(|&b| b == b'-').map_or(1, |at| at + 2),
            _ => bytes.len().min(1),
        };
        let cut = bytes[fixed..].iter().position(|b| matches!(b, b'-' | b'='));
        let (category, suffixes) = text.split_at(cut.map_or(text.len(), |at| fixed + at));
        Self { category, suffixes }
    }

    /// What comes before the first `-` or `=`, except that `-NONE-` and its like are whole.
    #[inline]
    pub fn category(self) -> &'a str {
        self.category
    }

    /// The function tags, such as `SBJ`, in the order written.
    pub fn function_tags(self) -> impl Iterator<Item = &'a str> + Clone {
        self.suffixes.split(['-', '=']).filter(|part| !part.bytes().all(|b| b.is_ascii_digit()))
    }

    /// Whether `tag` is among the function tags.
    pub fn has_function_tag(self, tag: &str) -> bool {
        self.function_tags().any(|own| own == tag)
    }

    /// The number after a `-`, by which traces refer to this phrase.
    pub fn index(self) -> Option<u32> {
        self.number_after('-')
    }

    /// The number after a `=`, which pairs a gapped phrase with its parallel in the full clause.
    pub fn gap_index(self) -> Option<u32> {
        self.number_after('=')
    }

    /// Whether this is one of the labels put around a whole sentence: none, `ROOT`, `TOP` or `S1`.
    #[inline]
    pub fn is_wrapper(self) -> bool {
        matches!(self.category, "" | "ROOT" | "TOP" | "S1")
    }

    #[inline]
    pub(crate) fn is_bare(self) -> bool {
        self.suffixes.is_empty()
    }

    #[cold]
    pub(crate) fn has_only_penn_suffixes(self) -> bool {
        !self.suffixes.ends_with(['-', '='])
            && self.function_tags().all(|tag| PENN_FUNCTION_TAGS.contains(&tag))
    }

    fn number_after(self, mark: char) -> Option<u32> {
        let mut parts = self.suffixes.split(mark).skip(1);
        parts.find_map(|part| part.split(['-', '=']).next()?.parse().ok())
    }
}
