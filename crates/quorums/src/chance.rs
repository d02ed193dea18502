//! Exact chances. Fifteen factors of four decimals make sixty decimals, which no machine integer
//! holds, and a float would round the interesting ones to 1.

use crate::wording::BAD_DOWNTIME;
use paxos::{Family, NodeSet};
use sim::Problem;
use std::fmt::{self, Display};

const BASE: u32 = 10_000;
const MAX_FACTORS: usize = 15;

/// The chance that a node is down, in hundredths of a percent: 0 to 10,000.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Downtime(pub u16);

impl Downtime {
    pub const DEFAULT: Downtime = Downtime(100);

    /// Reads a percentage such as `1`, `0.25` or `5%`.
    pub fn parse(text: &str) -> Result<Downtime, Problem> {
        let number = text.strip_suffix('%').unwrap_or(text);
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let has_digits = number.bytes().any(|byte| byte.is_ascii_digit());
        format!("0{whole}{decimals:0<2}")
            .parse()
            .ok()
            .filter(|&parts| has_digits && decimals.len() <= 2 && u32::from(parts) <= BASE)
            .map(Downtime)
            .ok_or_else(|| Problem::new(BAD_DOWNTIME, &[&text]))
    }

    pub fn chance(self) -> Chance {
        Chance::ZERO.mixed(Chance::ONE, self)
    }
}

/// A number from 0 to 1 in base 10,000: the units, then the fraction. Prints with all its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chance([u16; MAX_FACTORS + 1]);

impl Chance {
    const ZERO: Chance = Chance([0; MAX_FACTORS + 1]);
    const ONE: Chance = {
        let mut one = Chance::ZERO;
        one.0[0] = 1;
        one
    };

    /// The chance that at least `needed` of `nodes` are up, when each fails on its own.
    pub fn of_quorum(needed: u8, nodes: u8, down: Downtime) -> Chance {
        // By the number needed, among the nodes counted so far.
        let mut at_least = [Chance::ZERO; MAX_FACTORS + 1];
        at_least[0] = Chance::ONE;
        for _ in 0..nodes {
            for count in (1..=MAX_FACTORS).rev() {
                at_least[count] = at_least[count - 1].mixed(at_least[count], down);
            }
        }
        at_least[usize::from(needed)]
    }

    /// The chance that the acceptors that are up hold a quorum.
    pub(crate) fn of_family(family: &Family, down: Downtime) -> Chance {
        Chance::given(family, NodeSet::EMPTY, family.all(), down)
    }

    /// The same, once some are known to be `up` and only the `open` ones are left to chance.
    fn given(family: &Family, up: NodeSet, open: NodeSet, down: Downtime) -> Chance {
        match open.numbers().next() {
            _ if family.has(up) => Chance::ONE,
            Some(next) if family.has(up.union(open)) => {
                let next = NodeSet::from_iter([next]);
                let with = |up| Chance::given(family, up, open.without(next), down);
                with(up.union(next)).mixed(with(up), down)
            }
            _ => Chance::ZERO,
        }
    }

    /// `self` if one more node is up, and `otherwise` if it is down.
    fn mixed(self, otherwise: Chance, down: Downtime) -> Chance {
        let down = u32::from(down.0);
        let mut mix = Chance::ZERO;
        let mut carry = 0;
        for place in (0..MAX_FACTORS).rev() {
            carry += u32::from(self.0[place]) * (BASE - down);
            carry += u32::from(otherwise.0[place]) * down;
            mix.0[place + 1] = (carry % BASE) as u16;
            carry /= BASE;
        }
        mix.0[0] = carry as u16;
        mix
    }

    /// A percentage, cut two digits after its leading nines or zeros. It never reads 100% or 0%
    /// unless it is.
    pub fn percent(self) -> String {
        let digits = self.digits();
        let first = digits[1];
        let fraction = &digits[1..];
        let run = fraction.iter().take_while(|&&digit| digit == first).count();
        let telling = if first == 0 || first == 9 { run + 2 } else { 0 };
        decimal(&digits[..(1 + telling.max(4)).min(digits.len())], 3) + "%"
    }

    /// The units, then sixty decimals.
    fn digits(self) -> [u8; 1 + 4 * MAX_FACTORS] {
        std::array::from_fn(|index| {
            let place = index.div_ceil(4);
            let within = (index + 3) % 4;
            (self.0[place] / [1000, 100, 10, 1][within] % 10) as u8
        })
    }
}

/// Writes digits with a point after the first `whole` of them, and no needless zeros.
fn decimal(digits: &[u8], whole: usize) -> String {
    let mut text = String::new();
    for (index, &digit) in digits.iter().enumerate() {
        if index >= whole && digits[index..].iter().all(|&later| later == 0) {
            break;
        }
        if index == whole {
            text.push('.');
        }
        if digit != 0 || !text.is_empty() || index + 1 == whole {
            text.push(char::from(b'0' + digit));
        }
    }
    text
}

impl Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&decimal(&self.digits(), 1))
    }
}
