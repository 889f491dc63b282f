use planarpack_bits::{Permutation, Role, Sections};

fn written(images: &[u32]) -> Vec<u8> {
    let mut sections = Sections::new();
    Permutation::new(images).write(&mut sections, "p", Role::Names);
    sections.to_bytes()
}

fn shuffled(len: u32) -> Vec<u32> {
    let mut images: Vec<u32> = (0..len).collect();
    fastrand::Rng::with_seed(len.into()).shuffle(&mut images);
    images
}

fn cycles(len: u32, cycle: u32) -> Vec<u32> {
    let next =
        |i: u32| if (i + 1).is_multiple_of(cycle) || i + 1 == len { i - i % cycle } else { i + 1 };
    (0..len).map(next).collect()
}

#[test]
fn both_directions_agree_with_the_list_within_three_extra_bits() {
    let random = [0, 1, 2, 3, 513, 2000, 2049, 4097, 5000, 16_385, 32_768].map(shuffled);
    let regular = [1, 2, 17, 41, 59, 60, 61, 89, 16_385].map(|cycle| cycles(16_385, cycle));
    for images in random.iter().chain(&regular) {
        let (n, bytes) = (images.len(), written(images));
        let read = Permutation::open(&Sections::from_bytes(&bytes).unwrap(), "p", n).unwrap();
        read.validate("p").unwrap();
        for (i, &image) in images.iter().enumerate() {
            assert_eq!(
                (read.get(i), read.index_of(image as usize)),
                (Some(image as usize), Some(i))
            );
        }
        assert_eq!((read.get(n), read.index_of(n)), (None, None));
        let limit = n as f64 * ((n as f64).log2() + 3.0);
        assert!(n < 500 || 8.0 * bytes.len() as f64 <= limit, "{n} numbers in {}", bytes.len());
    }
}

#[test]
#[should_panic(expected = "each of 0..n once")]
fn a_repeated_number_is_refused() {
    Permutation::new(&[1, 2, 1]);
}

#[test]
fn damage_is_found_or_harmless() {
    let images = shuffled(4000);
    let clean = written(&images);
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut bytes = clean.clone();
        bytes[rng.usize(..clean.len())] ^= 1 << rng.u8(..8);
        let opened = Sections::from_bytes(&bytes).and_then(|s| Permutation::open(&s, "p", 4000));
        let Ok(read) = opened else { continue };
        let valid = read.validate("p").is_ok();
        for i in (0..4000).step_by(37) {
            let (image, index) = (read.get(i).unwrap(), read.index_of(images[i] as usize));
            assert!(image < 4000 && index.is_none_or(|index| index < 4000));
            assert!(!valid || (image, index) == (images[i] as usize, Some(i)));
        }
    }
}
