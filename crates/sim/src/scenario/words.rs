//! The words of the language as plain lists, taken from [`forms`](super::forms).

pub use super::forms::{
    EXPECT_WORDS, NETWORK_WORDS, OPTION_WORDS, SETTING_WORDS, SIZE_WORDS, STEP_WORDS, SWITCH_WORDS,
};
