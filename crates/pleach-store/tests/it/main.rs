//! Model files round-trip, and each kind of damage has its own error.

use std::fs;
use std::io::Write;

use pleach_store::{AtomicFile, ErrorKind, ModelFile, Source};

fn sample() -> (ModelFile, Vec<u8>) {
    let mut file = ModelFile::new("sample");
    file.put("words", 2, &["a", "b"][..]);
    file.card_mut().set_setting("seed", 7);
    file.card_mut().data.push(Source::new("train.mrg", 2, 9, "00ff"));
    let mut bytes = Vec::new();
    file.write(&mut bytes).unwrap();
    (file, bytes)
}

#[test]
fn a_file_reads_back() {
    let (file, bytes) = sample();
    let read = ModelFile::read(&bytes[..]).unwrap();
    assert_eq!(read, file);
    assert_eq!(read.get::<Vec<String>>("words", 2).unwrap(), ["a", "b"]);
}

#[test]
fn every_prefix_is_cut_short() {
    let (_, bytes) = sample();
    for length in 1..bytes.len() {
        let error = ModelFile::read(&bytes[..length]).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::CutShort { found } if *found == length as u64));
    }
}

#[test]
fn every_flipped_byte_is_noticed() {
    let (_, bytes) = sample();
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x40;
        let error = ModelFile::read(&damaged[..]).unwrap_err();
        match at {
            0..8 => assert!(matches!(error.kind(), ErrorKind::NotAModel)),
            _ => assert!(matches!(error.kind(), ErrorKind::Damaged), "byte {at}: {error}"),
        }
    }
}

#[test]
fn a_later_format_is_named() {
    let (_, mut bytes) = sample();
    bytes[8] = 2;
    let checksum = crc32fast::hash(&bytes[..24]);
    bytes[24..28].copy_from_slice(&checksum.to_le_bytes());
    let error = ModelFile::read(&bytes[..]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LaterVersion { found: 2, known: 1, .. }));
}

#[test]
fn text_and_empty_files_are_not_models() {
    for text in ["", "(S (NP (PRP I)) (VP (VBD ran)))\n"] {
        let error = ModelFile::read(text.as_bytes()).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::NotAModel));
    }
}

#[test]
fn a_section_is_checked_for_version_and_type() {
    let (file, _) = sample();
    let later = file.get::<Vec<String>>("words", 1).unwrap_err();
    assert!(matches!(later.kind(), ErrorKind::LaterVersion { found: 2, known: 1, .. }));
    for error in [file.get::<u8>("words", 2).unwrap_err(), file.get::<u8>("tags", 1).unwrap_err()] {
        assert!(matches!(error.kind(), ErrorKind::Invalid(_)));
    }
}

#[test]
fn the_earlier_file_stays_until_the_new_one_is_committed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model");
    fs::write(&path, "old").unwrap();

    let mut abandoned = AtomicFile::create(&path).unwrap();
    abandoned.write_all(&[b'x'; 100_000]).unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    drop(abandoned);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let mut finished = AtomicFile::create(&path).unwrap();
    finished.write_all(b"new").unwrap();
    finished.commit().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
}
