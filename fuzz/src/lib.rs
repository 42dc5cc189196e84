//! What the fuzz targets for project files share.

use mrcpsp::formats::{Format, Project, ReadOptions};

/// Reads the bytes. Whatever is accepted must come back from JSON unchanged.
pub fn read_and_convert(bytes: &[u8], format: Option<Format>) {
    let mut options = ReadOptions::default();
    options.format = format;
    let Ok(project) = Project::read(bytes, &options) else {
        return;
    };
    let json = project.to_json();
    let again = Project::read(json.as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(again.to_json(), json);
    assert_eq!(
        format!("{:?}", again.problem()),
        format!("{:?}", project.problem())
    );
    if let Some(calendar) = project.calendar() {
        let dates = [0, 1, 400, 2_000_000, u32::MAX].map(|period| calendar.start_date(period));
        assert!(dates.iter().flatten().is_sorted_by(|a, b| a < b));
    }
}
