"""What every Steps button shares, and the steps of /double, /withdraw, /ear and /inflation."""
