use quorums::{Chance, Downtime};

#[test]
fn availability_is_the_binomial_sum_to_the_last_digit() {
    let choose =
        |n: u32, k: u32| (0..k).fold(1, |ways, i| ways * u128::from(n - i) / u128::from(i + 1));
    // Whole percentages keep the sum within 128 bits.
    for percent in [0u16, 1, 7, 50, 99, 100] {
        let down = u128::from(percent);
        let up = u128::from(100 - percent);
        for (n, needed) in (1..=15).flat_map(|n| (1..=n).map(move |needed| (n, needed))) {
            let sum: u128 = (needed..=n)
                .map(|k| choose(n, k) * up.pow(k) * down.pow(n - k))
                .sum();
            let whole = 100u128.pow(n);
            let width = 2 * n as usize;
            let expected = format!("{}.{:0width$}", sum / whole, sum % whole);
            let chance = Chance::of_quorum(needed as u8, n as u8, Downtime(percent * 100));
            assert_eq!(
                chance.to_string(),
                expected.trim_end_matches('0').trim_end_matches('.')
            );
        }
    }
}

#[test]
fn the_smallest_chance_of_failure_is_kept() {
    let chance = Chance::of_quorum(1, 15, Downtime(1));
    assert_eq!(chance.to_string(), format!("0.{}", "9".repeat(60)));
    assert_eq!(chance.percent(), format!("99.{}%", "9".repeat(58)));
}

#[test]
fn a_percentage_shows_two_digits_after_the_nines() {
    let percent = |needed, n, down| Chance::of_quorum(needed, n, Downtime(down)).percent();
    assert_eq!(percent(3, 5, 100), "99.99901%");
    assert_eq!(percent(4, 5, 100), "99.901%");
    assert_eq!(percent(5, 5, 1000), "59.04%");
    assert_eq!(percent(15, 15, 5000), "0.003%");
    assert_eq!(percent(3, 5, 0), "100%");
    assert_eq!(percent(3, 5, 10_000), "0%");
}

#[test]
fn downtime_is_a_percentage_with_two_decimals() {
    for (text, parts) in [
        ("1", 100),
        ("0.25%", 25),
        (".5", 50),
        ("100", 10_000),
        ("0", 0),
    ] {
        assert_eq!(Downtime::parse(text), Ok(Downtime(parts)));
    }
    for text in [
        "", ".", "%", "-1", "+1", "100.01", "0.001", "1e1", "1.2.3", "half", "99999",
    ] {
        let message = Downtime::parse(text).unwrap_err().to_string();
        assert!(message.contains(&format!("“{text}”")), "{message}");
    }
}
