//! Each fault gets one error, at its own span. `TRYBUILD=overwrite` renews the expected output.

#[test]
fn faults_are_reported_where_they_stand() {
    trybuild::TestCases::new().compile_fail("errors/*.rs");
}
