//! Each fault gets one error, at its own span. `TRYBUILD=overwrite` renews the expected output.

#[test]
fn faults_are_reported_where_they_stand() {
    trybuild::TestCases::new().compile_fail("errors/*.rs");
}

/// The errors in `calls` come when a call is built. trybuild only checks, unless some case is to pass.
#[test]
fn a_call_that_would_lose_state_does_not_build() {
    let cases = trybuild::TestCases::new();
    cases.pass("calls/kept_state.rs");
    cases.compile_fail("calls/lost_state.rs");
}
