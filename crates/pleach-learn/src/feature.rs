//! Feature hashing. Model files hold these hashes, so the functions here never change.

/// 2³² divided by the golden ratio: an odd multiplier that spreads low bits upwards.
const SPREAD: u32 = 0x9e37_79b1;

/// A conjunction of values, as a hash that is the same on every machine and in every release.
///
/// Two features that collide share their weights. Among a million features, that befalls about
/// one in four thousand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Feature(pub(crate) u32);

impl Feature {
    /// Starts a feature of the template numbered `template`.
    #[inline(always)]
    pub const fn new(template: u32) -> Self {
        Self(avalanche(template.wrapping_add(SPREAD)))
    }

    /// Conjoins `value`: an id, a count or the [`hash`] of a string. Order matters.
    #[inline(always)]
    #[must_use]
    pub const fn and(self, value: u32) -> Self {
        Self((self.0.rotate_left(15) ^ value).wrapping_mul(SPREAD))
    }

    /// The hash, which can be a value in another feature.
    #[inline(always)]
    pub const fn bits(self) -> u32 {
        self.0
    }
}

/// A hash of `text` that is the same on every machine and in every release: 32-bit FNV-1a, then
/// MurmurHash3's finaliser.
#[inline]
pub const fn hash(text: &str) -> u32 {
    let bytes = text.as_bytes();
    let mut state = 0x811c_9dc5_u32;
    let mut at = 0;
    while at < bytes.len() {
        state = (state ^ bytes[at] as u32).wrapping_mul(0x0100_0193);
        at += 1;
    }
    avalanche(state)
}

#[inline(always)]
const fn avalanche(mut state: u32) -> u32 {
    state = (state ^ (state >> 16)).wrapping_mul(0x85eb_ca6b);
    state = (state ^ (state >> 13)).wrapping_mul(0xc2b2_ae35);
    state ^ (state >> 16)
}

/// Feature dropout: removes each feature with probability `rate`, to the nearest 1/256 below.
/// `random` gives 64 random bits.
pub fn drop_out(features: &mut Vec<Feature>, rate: f32, mut random: impl FnMut() -> u64) {
    let (threshold, mut kept, mut bits) = ((rate * 256.0) as u64, 0, 0);
    for at in 0..features.len() {
        bits = if at % 8 == 0 { random() } else { bits >> 8 };
        features[kept] = features[at];
        kept += usize::from(bits & 0xff >= threshold);
    }
    features.truncate(kept);
}
