use crate::harness::Sandbox;

#[test]
fn wrong_usage_has_status_2() {
    for command in ["", "frobnicate", "info --encoding klingon"] {
        assert_eq!(Sandbox::new().run(command, "").status, 2, "{command}");
    }
}
