//! A set of terminals.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bits(Box<[u64]>);

impl Bits {
    /// A set with room for the numbers below `size`.
    pub fn new(size: usize, members: impl IntoIterator<Item = u16>) -> Bits {
        let mut bits = Bits(vec![0; size.div_ceil(64)].into());
        members.into_iter().for_each(|member| _ = bits.insert(member));
        bits
    }

    /// Returns whether the set grew.
    pub fn insert(&mut self, member: u16) -> bool {
        let (word, bit) = (&mut self.0[usize::from(member / 64)], 1 << (member % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn contains(&self, member: u16) -> bool {
        self.0[usize::from(member / 64)] & 1 << (member % 64) != 0
    }

    /// Returns whether the set grew.
    pub fn add_all(&mut self, other: &Bits) -> bool {
        let mut new = 0;
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            new |= other & !*word;
            *word |= other;
        }
        new != 0
    }

    /// The least member that `other` lacks.
    pub fn first_not_in(&self, other: &Bits) -> Option<u16> {
        let mut differences = self.0.iter().zip(&other.0).map(|(word, other)| word & !other).zip(0..);
        differences.find(|&(word, _)| word != 0).map(|(word, index)| index * 64 + word.trailing_zeros() as u16)
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = u16> {
        self.0.iter().zip(0..).flat_map(|(&word, index)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| index * 64 + rest.trailing_zeros() as u16)
        })
    }
}
